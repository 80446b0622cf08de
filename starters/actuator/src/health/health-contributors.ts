import { ApplicationAvailability, type ApplicationContext, bind } from '@vernal/core';
import { dataSourcesOf, redisClientsOf } from '../beans/peers.js';
import { IndicatorProperties } from '../settings/endpoint-properties.js';
import { warnOfUnknownIds } from '../settings/warn-of-unknown-ids.js';
import { Health } from './health.js';
import type { HealthIndicator } from './health-indicator.js';
import { sharedCheck } from './shared-check.js';

const STATES = ['livenessState', 'readinessState'];

/** The enabled indicators by id. Of several data sources or Redis clients, each is `db/<bean>` or `redis/<bean>`. */
export class HealthContributors {
  /** The ids that settings may name. */
  readonly ids: readonly string[];
  readonly #context: ApplicationContext;
  readonly #timeout: number;
  readonly #fixed = new Map<string, HealthIndicator>();
  readonly #enabled: ReadonlySet<string>;
  readonly #checks = new WeakMap<object, HealthIndicator>();

  constructor(context: ApplicationContext, beans: ReadonlyMap<string, HealthIndicator>, timeout: number) {
    this.#context = context;
    this.#timeout = timeout;
    this.#addStates();
    for (const [name, bean] of beans) this.#fixed.set(name.replace(/(?<=.)Health(?:Indicator|Contributor)$/, ''), bean);
    this.ids = [...new Set([...this.#fixed.keys(), 'db', 'redis'])];

    const { environment } = context;
    const setting = (id: string): boolean | undefined =>
      bind(environment, `management.health.${id}`, IndicatorProperties).enabled;
    const byDefault = setting('defaults') ?? true;
    this.#enabled = new Set(this.ids.filter((id) => setting(id) ?? (byDefault || STATES.includes(id))));
    warnOfUnknownIds('management.health', environment.getChildNames('management.health'), [...this.ids, 'defaults']);
  }

  /** A lazy data source or client joins once something has created it. */
  current(): [string, HealthIndicator][] {
    const databases = this.#checksOf('db', dataSourcesOf, async (dataSource) => {
      await dataSource.executeAutoCommit('select 1', [], { timeout: this.#timeout, isProbe: true });
      return Health.up({ database: dataSource.dialect.productName, validationQuery: 'select 1' });
    });
    const clients = this.#checksOf('redis', redisClientsOf, (client) => client.ping().then(() => Health.up()));
    return [...databases, ...clients, ...[...this.#fixed].filter(([id]) => this.#enabled.has(id))];
  }

  #checksOf<T extends object>(
    id: string,
    find: (context: ApplicationContext) => Map<string, T>,
    check: (bean: T) => Promise<Health>,
  ): [string, HealthIndicator][] {
    if (!this.#enabled.has(id) || this.#fixed.has(id)) return [];
    const beans = find(this.#context);
    return [...beans].map(([name, bean]) => {
      const indicator = this.#checks.get(bean) ?? sharedCheck(() => check(bean));
      this.#checks.set(bean, indicator);
      return [beans.size > 1 ? `${id}/${name}` : id, indicator];
    });
  }

  #addStates(): void {
    const context = this.#context;
    // Only SpringApplication publishes the states; a plain context is ready for as long as it is active.
    const states = context.containsBean(ApplicationAvailability) ? context.getBean(ApplicationAvailability) : undefined;
    const isReady = (): boolean => context.isActive && states?.readinessState !== 'REFUSING_TRAFFIC';
    this.#fixed
      .set('livenessState', { health: () => (states?.livenessState === 'BROKEN' ? Health.down() : Health.up()) })
      .set('readinessState', { health: () => (isReady() ? Health.up() : Health.outOfService()) })
      .set('ping', { health: () => Health.up() });
  }
}
