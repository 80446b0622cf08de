import { sortByOrder } from '../beans/decorators/order.js';
import { factoryOf } from '../context/bean-container.js';
import type { ApplicationContext } from '../context/index.js';
import { runningFiles } from '../discovery/project.js';
import { VernalError } from '../errors/index.js';
import type { Class } from '../reflection/index.js';
import type { SpringApplicationOptions } from './application-options.js';
import { ApplicationStart } from './application-start.js';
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
    const start = new ApplicationStart(this.#sources, this.#options, runningFiles());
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
    const beans = factoryOf(context)
      .registry.records()
      .map(({ instance }) => instance as Partial<ExitCodeGenerator> | undefined);
    try {
      const codes = sortByOrder([...generators, ...beans.filter((bean) => bean?.getExitCode)]).map((each) =>
        each?.getExitCode?.(),
      );
      return codes.find(Boolean) ?? 0;
    } finally {
      await context.close();
    }
  }
}
