import { type ApplicationContext, getLogger, PriorityOrdered, type Resource, VernalError } from '@vernal/core';
import { DataSource } from '../connection/data-source.js';
import { runScript } from './run-script.js';
import type { SqlInitializationProperties } from './sql-initialization-properties.js';

const log = getLogger('vernal.jdbc.init');

/**
 * Runs schema.sql and data.sql on the primary data source. It is a post-processor, so that no bean is given the data
 * source before they have finished.
 */
export class SqlDataSourceScriptDatabaseInitializer extends PriorityOrdered {
  readonly #context: ApplicationContext;
  readonly #properties: SqlInitializationProperties;
  #done = false;

  constructor(context: ApplicationContext, properties: SqlInitializationProperties) {
    super();
    this.#context = context;
    this.#properties = properties;
  }

  getOrder(): number {
    return 0;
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
    if (this.#done || this.#context.parent?.containsBean(DataSource)) return;
    const dataSource = await this.#context.getBeanAsync(DataSource);
    if (!this.#done) await this.#initialize(dataSource);
  }

  #isPrimary(name: string): boolean {
    const context = this.#context;
    const names = context.getBeanNamesForType(DataSource);
    if (!names.includes(name)) return false;
    return (
      names.length === 1 || (context.containsBeanDefinition(name) && context.getBeanDefinition(name).primary === true)
    );
  }

  async #initialize(dataSource: DataSource): Promise<void> {
    this.#done = true;
    const { mode, schemaLocations, dataLocations } = this.#properties;
    if (mode === 'never') return;
    const platform = this.#properties.platform || dataSource.dialect.name;
    const scripts = [
      ...this.#find('schema', schemaLocations, platform),
      ...this.#find('data', dataLocations, platform),
    ];
    if (scripts.length === 0) return;
    if (mode === 'embedded' && !(await isInMemory(dataSource))) {
      const names = scripts.map(({ name }) => name).join(', ');
      return log.info(`Not running ${names}: the database is not in memory, and spring.sql.init.mode is not 'always'.`);
    }
    for (const script of scripts) {
      log.debug(`Running ${script.name}`);
      await runScript(dataSource, script, this.#properties);
    }
  }

  #find(kind: 'schema' | 'data', locations: readonly string[], platform: string): Resource[] {
    const defaults = [`optional:classpath*:${kind}-${platform}.sql`, `optional:classpath*:${kind}.sql`];
    return (locations.length > 0 ? locations : defaults).flatMap((location) => {
      const found = this.#context.resourceLoader.getResources(location.replace(/^optional:/, ''));
      if (found.length > 0 || location.startsWith('optional:'))
        return found.sort((a, b) => Number(a.name > b.name) - Number(a.name < b.name));
      throw new VernalError(
        'VERNAL_NO_SUCH_SCRIPT',
        `spring.sql.init.${kind}-locations has ${location}, where there is no file.`,
        {
          action: "Correct the location, or start it with 'optional:'.",
        },
      );
    });
  }
}

async function isInMemory(dataSource: DataSource): Promise<boolean> {
  if (dataSource.dialect.name !== 'sqlite') return false;
  const { rows } = await dataSource.executeAutoCommit("select file from pragma_database_list where name = 'main'");
  return rows[0]?.[0] === '';
}
