import { sortByOrder } from '../../beans/decorators/order.js';
import type { RecordRegistry } from '../../beans/definition/record-registry.js';
import type { Class } from '../../reflection/index.js';
import { circularImport, requireClass } from './import-checks.js';
import {
  type ConfigurationContext,
  DeferredImportSelector,
  type ImportBeanDefinitionRegistrar,
  type ImportSelector,
} from './import-contracts.js';

export type Task = () => unknown;
type Importer = Partial<ImportSelector & ImportBeanDefinitionRegistrar>;

interface ImportSteps {
  makeAware(importer: object): Promise<void>;
  /** For an imported class that is neither a selector nor a registrar. */
  register(type: Class): Promise<void> | undefined;
  inSecondRound(task: Task): Promise<void>;
}

/** Follows `@Import` through selectors, deferred selectors and registrars. */
export class ImportProcessor {
  readonly #context: ConfigurationContext;
  readonly #registry: RecordRegistry;
  readonly #steps: ImportSteps;
  readonly #deferred = new Map<DeferredImportSelector, Task>();

  constructor(context: ConfigurationContext, registry: RecordRegistry, steps: ImportSteps) {
    this.#context = context;
    this.#registry = registry;
    this.#steps = steps;
  }

  /** Gives the registrars among the imports, which run after the importing class's @Bean methods. */
  async apply(imports: readonly Class[], importing: Class, selectors: readonly Class[] = []): Promise<Task[]> {
    const registrars: Task[] = [];
    for (const type of new Set(imports)) {
      const { selectImports, registerBeanDefinitions } = requireClass(type, importing).prototype as Importer;
      if (!selectImports && !registerBeanDefinitions) {
        await this.#steps.register(type);
        continue;
      }
      if (selectors.includes(type)) throw circularImport([...selectors, type], importing);
      const importer = new type() as ImportSelector & ImportBeanDefinitionRegistrar;
      await this.#steps.makeAware(importer);
      if (!selectImports) registrars.push(() => this.#runRegistrar(importer, importing));
      else if (importer instanceof DeferredImportSelector)
        this.#deferred.set(importer, () => this.#select(importer, importing, [...selectors, type]));
      else await this.#select(importer, importing, [...selectors, type]);
    }
    return registrars;
  }

  async applyDeferred(): Promise<void> {
    while (this.#deferred.size > 0) {
      const deferred = new Map(this.#deferred);
      this.#deferred.clear();
      for (const selector of sortByOrder(deferred.keys())) await deferred.get(selector)?.();
    }
  }

  async #select(selector: ImportSelector, importing: Class, selectors: readonly Class[]): Promise<void> {
    for (const selected of await selector.selectImports(importing, this.#context)) {
      for (const registrar of await this.apply([selected], importing, selectors))
        await this.#steps.inSecondRound(registrar);
    }
  }

  async #runRegistrar(registrar: ImportBeanDefinitionRegistrar, importing: Class): Promise<void> {
    await registrar.registerBeanDefinitions(importing, this.#context.registry, this.#context);
    this.#registry.adoptChanges();
  }
}
