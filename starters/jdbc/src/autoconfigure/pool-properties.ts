import { Duration, Integer, mapOf, Property } from '@vernal/core';
import type { PoolOptions } from '../pool/data-source-options.js';
import { DBCP_KEYS, HIKARI_KEYS, InertKeys } from './inert-keys.js';
import { seconds } from './seconds.js';

/** Pool settings in HikariCP's spelling. */
@InertKeys(HIKARI_KEYS)
export class HikariProperties implements PoolOptions {
  @Property({ type: String }) jdbcUrl?: string;
  @Property({ type: String }) username?: string;
  @Property({ type: String }) password?: string;
  @Property({ type: String }) driverClassName?: string;
  @Property({ type: Integer, min: 1 }) maximumPoolSize?: number;
  @Property({ type: Integer, min: 0 }) minimumIdle?: number;
  @Property({ type: Duration, min: 0 }) connectionTimeout?: number;
  @Property({ type: Duration, min: 0 }) idleTimeout?: number;
  @Property({ type: Duration, min: 0 }) maxLifetime?: number;
  @Property({ type: Duration, min: 1 }) validationTimeout?: number;
  @Property({ type: String }) connectionTestQuery?: string;
  @Property({ type: String }) connectionInitSql?: string;
  @Property({ type: String }) schema?: string;
  @Property({ type: String }) catalog?: string;
  @Property({ type: String }) transactionIsolation?: string;
  @Property({ type: Boolean }) readOnly?: boolean;
  @Property({ type: mapOf(String) }) dataSourceProperties?: Record<string, string>;
}

/** Pool settings in the spelling of DBCP, Tomcat and Druid. */
@InertKeys(DBCP_KEYS)
export class DbcpProperties {
  @Property({ type: Integer, min: 1 }) maxActive?: number;
  @Property({ type: Integer, min: 1 }) maxTotal?: number;
  @Property({ type: Integer, min: 0 }) minIdle?: number;
  /** -1 waits for ever. */
  @Property({ type: Duration, min: -1 }) maxWait?: number;
  @Property({ type: Duration, min: -1 }) maxWaitMillis?: number;
  @Property({ type: Duration, min: 0 }) minEvictableIdleTimeMillis?: number;
  @Property({ type: String }) validationQuery?: string;
  @Property({ converter: seconds }) validationQueryTimeout?: number;
  @Property({ type: Integer, min: 0 }) initialSize?: number;
  @Property({ type: Duration, min: -1 }) phyTimeoutMillis?: number;
  @Property({ type: Duration, min: -1 }) socketTimeout?: number;
  @Property({ type: String }) defaultSchema?: string;
  @Property({ type: String }) defaultCatalog?: string;
  @Property({ type: String }) defaultTransactionIsolation?: string;
  @Property({ type: Boolean }) defaultReadOnly?: boolean;

  /** @internal */
  toPoolOptions(): PoolOptions {
    const wait = this.maxWait ?? this.maxWaitMillis;
    return {
      maximumPoolSize: this.maxActive ?? this.maxTotal,
      minimumIdle: this.minIdle,
      connectionTimeout: wait === -1 ? 0 : wait,
      idleTimeout: this.minEvictableIdleTimeMillis,
      connectionTestQuery: this.validationQuery,
      validationTimeout:
        this.validationQueryTimeout && this.validationQueryTimeout > 0
          ? Math.ceil(this.validationQueryTimeout * 1000)
          : undefined,
      maxLifetime: this.phyTimeoutMillis === -1 ? 0 : this.phyTimeoutMillis,
    };
  }
}
