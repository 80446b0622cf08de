import { bind, Environment, MapPropertySource } from '@vernal/core';
import { camelCase } from '@vernal/core/support';
import { ConnectionProperties } from '../autoconfigure/connection-properties.js';
import { DataSourceProperties } from '../autoconfigure/data-source-properties.js';
import { DBCP_KEYS, HIKARI_KEYS } from '../autoconfigure/inert-keys.js';
import { HikariProperties } from '../autoconfigure/pool-properties.js';

const PREFIX = 'datasource';

const COMMON = new Set([...Object.keys(new ConnectionProperties()), ...DBCP_KEYS.map(camelCase)]);
const HIKARI = [...Object.keys(new HikariProperties()), ...HIKARI_KEYS.map(camelCase)];

/** Setters of Java's pools that `spring.datasource.*` has no key for. */
const WITHOUT_EFFECT = `
  removeAbandonedOnBorrow removeAbandonedOnMaintenance softMinEvictableIdleTimeMillis lifo jmxName cacheState
  defaultQueryTimeout accessToUnderlyingConnectionAllowed fastFailValidation proxyFilters
  rollbackOnReturn autoCommitOnReturn enableAutoCommitOnReturn maxConnLifetimeMillis timeBetweenLogStatsMillis`
  .trim()
  .split(/\s+/);

/** The properties of a pool's bean, by their Java names. */
export type PoolSettings = Map<string, unknown>;

/** Gives a class a writable property for each setting of DBCP, Druid and HikariCP. */
export function acceptPoolSettings(prototype: { readonly settings: PoolSettings }): void {
  for (const name of new Set([...COMMON, ...HIKARI, ...WITHOUT_EFFECT])) {
    Object.defineProperty(prototype, name, {
      set(this: typeof prototype, value: unknown) {
        this.settings.set(name, value);
      },
    });
  }
}

/** Converts and checks the settings as those of `spring.datasource.*` are. */
export function bindPoolSettings(
  settings: PoolSettings,
  beanName: string,
): { properties: DataSourceProperties; ignored: string[] } {
  const texts = new Map<string, string>();
  const urlOptions = new Map<string, string>();
  for (const [name, value] of settings) {
    if (value == null || WITHOUT_EFFECT.includes(name)) continue;
    if (typeof value === 'object' && name.endsWith('Properties')) {
      for (const [key, text] of value instanceof Map ? value : Object.entries(value)) urlOptions.set(key, String(text));
    } else {
      texts.set(`${PREFIX}.${COMMON.has(name) ? '' : 'hikari.'}${name}`, String(value));
    }
  }
  // A password is taken as it is, whatever looks like a placeholder in it.
  const password = texts.get(`${PREFIX}.password`);
  texts.delete(`${PREFIX}.password`);
  const source = new MapPropertySource(`the bean '${beanName}'`, Object.fromEntries(texts));
  const properties = bind(new Environment([source]), PREFIX, DataSourceProperties);
  properties.password = password;
  properties.hikari.dataSourceProperties = Object.fromEntries(urlOptions);
  return { properties, ignored: WITHOUT_EFFECT.filter((name) => settings.has(name)) };
}
