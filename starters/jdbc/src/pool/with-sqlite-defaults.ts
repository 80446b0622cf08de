import { warnOfUnusedDefault } from '../session/connection-defaults.js';
import type { DriverSettings } from '../session/session.js';

/** SQLite is read-only by the URL's mode. It is always serializable, which meets every isolation level. */
export function withSqliteDefaults(settings: DriverSettings): DriverSettings {
  const { url, defaults } = settings;
  for (const name of ['schema', 'catalog'] as const) {
    if (defaults[name]) warnOfUnusedDefault(name, url, 'SQLite has none to choose');
  }
  if (!defaults.readOnly) return settings;
  const inMemory = url.database === ':memory:' || url.options.given.some((entry) => entry.join('=') === 'mode=memory');
  if (!inMemory) return { ...settings, url: { ...url, options: url.options.with('mode', 'ro') } };
  warnOfUnusedDefault('read-only', url, 'a database in memory starts empty');
  return settings;
}
