import { rankOf } from '../beans/decorators/order.js';
import { factoryOf } from '../context/bean-container.js';
import type { ApplicationContext } from '../context/index.js';
import { refuseSecondStart } from '../context/scanning/second-start.js';
import { runningFiles } from '../discovery/project.js';
import { VernalError } from '../errors/index.js';
import type { Class } from '../reflection/index.js';
import { ExitCodeEvent } from './application-events.js';
import type { SpringApplicationOptions } from './application-options.js';
import { ApplicationStart } from './application-start.js';
import { explainEarlyCycle } from './explain-early-cycle.js';
import type { ExitCodeGenerator } from './extension-points.js';

type Arguments = readonly (string | readonly string[])[];

/**
 * Starts an application from its main class.
 *
 * @example
 * @SpringBootApplication()
 * class ShopApplication {}
 *
 * const context = await new SpringApplication(ShopApplication).run();
 */
export class SpringApplication {
  readonly #sources: readonly Class[];
  readonly #options: SpringApplicationOptions;

  static {
    // The entry module's own imports are evaluated before run() can catch anything.
    process.on('uncaughtExceptionMonitor', explainEarlyCycle);
  }

  /** With several classes, the first is the main one. */
  constructor(sources: Class | readonly Class[], options: SpringApplicationOptions = {}) {
    this.#sources = [sources].flat();
    this.#options = options;
    if (
      this.#sources.length === 0 ||
      typeof options !== 'object' ||
      this.#sources.some((each) => typeof each !== 'function')
    ) {
      throw new VernalError(
        'VERNAL_NO_MAIN_CLASS',
        'SpringApplication takes a class, or an array of classes, and then options.',
        {
          action: 'Pass the class that has @SpringBootApplication().',
        },
      );
    }
  }

  /**
   * Resolves once the runners have finished. A failed start is reported, cleaned up and rejects.
   * The arguments default to `process.argv.slice(2)`; pass `[]` for none.
   */
  run(...args: Arguments): Promise<ApplicationContext> {
    const callers = runningFiles();
    refuseSecondStart(callers);
    process.off('uncaughtExceptionMonitor', explainEarlyCycle);
    const start = new ApplicationStart(this.#sources, this.#options, callers);
    return start.run(args.length > 0 ? args.flat() : process.argv.slice(2));
  }

  static run(sources: Class | readonly Class[], ...args: Arguments): Promise<ApplicationContext> {
    return new SpringApplication(sources).run(...args);
  }

  /**
   * Closes the context, and gives the first code other than 0 from these generators and from its beans.
   *
   * @example
   * process.exitCode = await SpringApplication.exit(context);
   */
  static async exit(context: ApplicationContext, ...generators: readonly ExitCodeGenerator[]): Promise<number> {
    try {
      const all = [...generators.map((each) => ({ each, rank: rankOf(each) })), ...(await generatorBeans(context))];
      for (const { each } of all.sort((a, b) => a.rank - b.rank)) {
        const code = each.getExitCode();
        if (!code) continue;
        if (context.isActive) await context.publishEvent(new ExitCodeEvent(code));
        return code;
      }
      return 0;
    } finally {
      await context.close();
    }
  }
}

/** Lazy beans too, as long as the context can still create them. */
async function generatorBeans(context: ApplicationContext): Promise<{ each: ExitCodeGenerator; rank: number }[]> {
  const factory = factoryOf(context);
  const found = [];
  for (const record of factory.registry.records()) {
    const canCreate = context.isActive && !record.definition.abstract;
    const sample = (record.instance ?? (canCreate && record.class?.prototype)) as
      Partial<ExitCodeGenerator> | undefined;
    if (typeof sample?.getExitCode !== 'function') continue;
    const each = (record.instance ?? (await factory.obtain(record))) as ExitCodeGenerator;
    found.push({ each, rank: rankOf(each, record.definition.order) });
  }
  return found;
}
