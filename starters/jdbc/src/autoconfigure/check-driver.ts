import { getLogger, VernalError } from '@vernal/core/support';
import { parseDatabaseUrl } from '../url/parse-database-url.js';
import type { MergedSettings } from './merge-sections.js';

const DRIVERS = { mysql: /mysql|mariadb/i, postgresql: /postgres/i, sqlite: /sqlite/i };
const EMBEDDED = /sqlite|\bh2\b|hsqldb|derby/i;
const SUPPORTED = 'MySQL, MariaDB, PostgreSQL and SQLite';

/** Explains a `driver-class-name` that does not go with the URL, or with there being none. */
export function checkDriver({ driverClassName: driver, url }: MergedSettings, prefix: string): void {
  if (!driver) return;
  const dialect = url ? parseDatabaseUrl(url).dialect : { name: 'sqlite' as const, productName: 'SQLite' };
  if (DRIVERS[dialect.name].test(driver)) return;
  const known = Object.values(DRIVERS).some((pattern) => pattern.test(driver));
  const stated = `The driver-class-name of ${prefix} is ${driver}`;
  if (url || EMBEDDED.test(driver)) {
    const problem = known ? 'which contradicts the URL' : `but there are drivers only for ${SUPPORTED}`;
    getLogger('vernal.jdbc').warn(`${stated}, ${problem}. The URL decides, so ${dialect.productName} is used.`);
  } else if (known) {
    throw new VernalError('VERNAL_NO_DATABASE_URL', `${stated}, but no url is set.`, {
      action: `Set ${prefix}.url, or activate the profile that does.`,
    });
  } else {
    throw new VernalError('VERNAL_UNSUPPORTED_DATABASE', `${stated}, but there are drivers only for ${SUPPORTED}.`, {
      action: `Set ${prefix}.url to one of those databases, and remove driver-class-name.`,
    });
  }
}
