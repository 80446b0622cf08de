import { type Class, Property } from '@vernal/core';
import { camelCase } from '@vernal/core/support';

const words = (text: string): string[] => text.trim().split(/\s+/);

export const HIKARI_KEYS = words(`
  pool-name auto-commit keepalive-time leak-detection-threshold initialization-fail-timeout register-mbeans
  allow-pool-suspension isolate-internal-queries data-source-class-name`);

export const DBCP_KEYS = words(`
  type name generate-unique-name max-idle test-while-idle test-on-borrow test-on-return test-on-connect keep-alive
  time-between-eviction-runs-millis max-evictable-idle-time-millis num-tests-per-eviction-run validation-interval
  keep-alive-between-time-millis pool-prepared-statements max-open-prepared-statements async-init
  max-pool-prepared-statement-per-connection-size remove-abandoned remove-abandoned-timeout log-abandoned jmx-enabled
  remove-abandoned-timeout-millis default-auto-commit db-type filters
  use-global-data-source-stat break-after-acquire-failure connection-error-retry-attempts connection-init-sqls
  web-stat-filter stat-view-servlet aop-patterns`);

/** Settings that ask for what the pool does anyway. */
const AS_IT_IS = new Set(
  words(`
  test-while-idle=true test-on-borrow=false test-on-return=false auto-commit=true default-auto-commit=true
  pool-prepared-statements=true remove-abandoned=false`),
);

/** Binds the keys of a Java pool that mean nothing here, so that they are not taken for misspellings. */
export function InertKeys(keys: readonly string[]): (type: Class) => void {
  return (type) => {
    for (const key of keys) Property({ type: Object, sensitive: true })(type.prototype as object, camelCase(key));
  };
}

/** Those that are set on bound properties. */
export function inertKeysOf(properties: object): string[] {
  return [...HIKARI_KEYS, ...DBCP_KEYS].filter((key) => {
    const value: unknown = Reflect.get(properties, camelCase(key));
    return typeof value === 'string' ? value !== '' && !AS_IT_IS.has(`${key}=${value}`) : value !== undefined;
  });
}
