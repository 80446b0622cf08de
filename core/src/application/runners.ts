import { methodOf } from '../beans/creation/stages/initialize.js';
import { rankOf } from '../beans/decorators/order.js';
import { factoryOf } from '../context/bean-container.js';
import type { ApplicationContext } from '../context/index.js';
import type { ApplicationArguments } from '../environment/index.js';
import { getLogger } from '../logging/index.js';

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
  warnOfIdleRunners(context);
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

/** `implements CommandLineRunner` is what Java's users write, and it leaves nothing to find but the class's name. */
function warnOfIdleRunners(context: ApplicationContext): void {
  const records = factoryOf(context).registry.records();
  for (const record of records) {
    if (!record.name.endsWith('Runner') || !methodOf(record.instance, 'run')) continue;
    if (record.instance instanceof CommandLineRunner || record.instance instanceof ApplicationRunner) continue;
    if (records.some(({ dependencies }) => dependencies?.has(record))) continue;
    getLogger('vernal.application').warn(
      `${record.describe()} is not run. To run it at start-up, extend CommandLineRunner or ApplicationRunner: "implements" is not enough.`,
    );
  }
}
