import { MybatisError } from '../model/mybatis-error.js';
import type { Interceptor } from './interceptor.js';

type Point = 'query' | 'update' | 'statement' | 'parameters' | 'results';

/** Passes a call through the plugins that have the method `point`, from the last to the first, and on to `target`. */
export async function intercept<Call extends object, Result>(
  plugins: readonly Interceptor[],
  point: Point,
  call: Call,
  target: (call: Call) => Result | Promise<Result>,
): Promise<Result> {
  const index = plugins.findLastIndex((plugin) => plugin[point] !== undefined);
  const plugin = plugins[index];
  if (!plugin) return target(call);
  const proceed = (changes?: Partial<Call>) =>
    intercept(plugins.slice(0, index), point, { ...call, ...changes }, target);
  const result = await (plugin[point] as (invocation: Call) => unknown).call(plugin, { ...call, proceed });
  if (result != null) return result as Result;
  const name = plugin.constructor === Object ? `number ${index + 1}` : plugin.constructor.name;
  throw new MybatisError('VERNAL_BAD_PLUGIN', `The method ${point} of the plugin ${name} gave nothing.`, {
    action: 'Return what proceed() gives, or something in its place.',
  });
}
