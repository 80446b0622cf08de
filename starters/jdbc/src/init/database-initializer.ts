import { type ApplicationContext, currentRehearsal, PriorityOrdered, type Rehearsal } from '@vernal/core';
import { DataSource } from '../connection/data-source.js';
import { rehearsedDatabase } from '../pool/rehearsed-database.js';

/** Prepares the primary data source. It is a post-processor, so that no bean is given the data source any sooner. */
export abstract class DatabaseInitializer extends PriorityOrdered {
  protected readonly context: ApplicationContext;
  #done = false;

  constructor(context: ApplicationContext) {
    super();
    this.context = context;
  }

  protected abstract initialize(dataSource: DataSource): Promise<void>;

  /** @internal In place of `initialize` under the `vernal` command, which may change only a database in memory. */
  protected async rehearse(dataSource: DataSource, rehearsal: Rehearsal): Promise<void> {
    if (rehearsedDatabase(rehearsal, dataSource)?.inMemory) await this.initialize(dataSource);
  }

  postProcessAfterInitialization(bean: unknown, beanName: string): Promise<void> | undefined {
    if (this.#done || !(bean instanceof DataSource) || !this.#isPrimary(beanName)) return undefined;
    return this.#initialize(bean).catch(async (error: unknown) => {
      await bean.close();
      throw error;
    });
  }

  /** Covers a data source that is lazy, or was registered ready-made. A parent context's is left to that context. */
  async afterSingletonsInstantiated(): Promise<void> {
    if (this.#done || this.context.parent?.containsBean(DataSource)) return;
    const dataSource = await this.context.getBeanAsync(DataSource);
    if (!this.#done) await this.#initialize(dataSource);
  }

  #isPrimary(name: string): boolean {
    const context = this.context;
    const names = context.getBeanNamesForType(DataSource);
    if (!names.includes(name)) return false;
    return (
      names.length === 1 || (context.containsBeanDefinition(name) && context.getBeanDefinition(name).primary === true)
    );
  }

  async #initialize(dataSource: DataSource): Promise<void> {
    this.#done = true;
    const rehearsal = currentRehearsal();
    await (rehearsal ? this.rehearse(dataSource, rehearsal) : this.initialize(dataSource));
  }
}
