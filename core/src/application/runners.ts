import { rankOf } from '../beans/decorators/order.js';
import type { ApplicationContext } from '../context/index.js';
import type { ApplicationArguments } from '../environment/index.js';

/** Runs, and is awaited, once the application has started. It gets the arguments as they were given. */
export abstract class CommandLineRunner {
  abstract run(...args: string[]): unknown;
}

/** Runs, and is awaited, once the application has started. It gets the arguments parsed. */
export abstract class ApplicationRunner {
  abstract run(args: ApplicationArguments): unknown;
}

/** The context's own runners of both kinds, in order. */
export async function findRunners(
  context: ApplicationContext,
  args: ApplicationArguments,
): Promise<{ name: string; run(): unknown }[]> {
  const own = <T>(beans: Map<string, T>) => [...beans].filter(([name]) => context.containsBeanDefinition(name));
  const entry = (name: string, bean: object, run: () => unknown) => ({
    name,
    run,
    rank: rankOf(bean, context.getBeanDefinition(name).order),
  });
  return [
    ...own(await context.getBeansOfTypeAsync(ApplicationRunner)).map(([name, bean]) =>
      entry(name, bean, () => bean.run(args)),
    ),
    ...own(await context.getBeansOfTypeAsync(CommandLineRunner)).map(([name, bean]) =>
      entry(name, bean, () => bean.run(...args.sourceArgs)),
    ),
  ].sort((a, b) => a.rank - b.rank);
}
