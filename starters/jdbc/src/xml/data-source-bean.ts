import { type ApplicationContext, Environment, FactoryBean, getLogger, VernalError } from '@vernal/core';
import { openDataSource } from '../autoconfigure/open-data-source.js';
import { DataSource } from '../connection/data-source.js';
import { HikariConfig } from './hikari-config.js';
import { acceptPoolSettings, bindPoolSettings, type PoolSettings } from './pool-settings.js';

const log = getLogger('vernal.jdbc');
const ARGUMENTS = ['url', 'username', 'password'];

/** What the Java pools' names stand for in XML. */
export class DataSourceBean extends FactoryBean<DataSource> {
  readonly settings: PoolSettings;
  #name = 'dataSource';
  #root = process.cwd();
  #opening: Promise<DataSource> | undefined;
  #opened: DataSource | undefined;

  /** Takes a HikariConfig, or DriverManagerDataSource's url, username and password. */
  constructor(...args: unknown[]) {
    super();
    const [first] = args;
    this.settings = new Map(
      first instanceof HikariConfig ? first.settings : ARGUMENTS.map((name, index) => [name, args[index]]),
    );
  }

  setBeanName(name: string): void {
    this.#name = name;
  }

  setApplicationContext({ root }: ApplicationContext): void {
    this.#root = root;
  }

  async afterPropertiesSet(): Promise<void> {
    await this.getObject();
  }

  /** Druid's `init-method`. */
  init(): Promise<void> {
    return this.afterPropertiesSet();
  }

  override getObjectType(): typeof DataSource {
    return DataSource;
  }

  getObject(): DataSource | Promise<DataSource> {
    return this.#opened ?? (this.#opening ??= this.#open());
  }

  async close(): Promise<void> {
    await this.#opened?.close();
  }

  /** DriverManagerDataSource has no `destroy-method`, but here it is a pool too. */
  destroy(): Promise<void> {
    return this.close();
  }

  async #open(): Promise<DataSource> {
    const { properties, ignored } = bindPoolSettings(this.settings, this.#name);
    if (!properties.url?.trim() && !properties.hikari.jdbcUrl?.trim()) {
      throw new VernalError('VERNAL_NO_DATABASE_URL', `The data source '${this.#name}' has no url.`, {
        action: 'Give the bean a url or jdbcUrl property.',
      });
    }
    if (ignored.length > 0)
      log.warn(
        `These properties of '${this.#name}' are for Java's pools, and have no effect here: ${ignored.join(', ')}.`,
      );
    const context = { environment: new Environment([]), root: this.#root };
    return (this.#opened = await openDataSource(properties, context, { prefix: this.#name }));
  }
}

acceptPoolSettings(DataSourceBean.prototype);
