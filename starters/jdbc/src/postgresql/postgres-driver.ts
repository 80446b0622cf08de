import { getLogger } from '@vernal/core/support';
import { loadDriver } from '../session/load-driver.js';
import type { Driver, DriverSettings } from '../session/session.js';
import { diagnosePostgres } from './diagnose-postgres.js';
import { postgresConnector } from './postgres-connector.js';
import { PostgresSession } from './postgres-session.js';
import { postgresSettings } from './postgres-settings.js';
import { type Pg, PostgresValues } from './postgres-values.js';
import { setUpPostgres } from './set-up-postgres.js';

export function postgresDriver(driverSettings: DriverSettings): Driver {
  const { display } = driverSettings.url;
  const settings = postgresSettings(driverSettings);
  const { zone, statementCacheSize } = settings;
  const pg = loadDriver<Pg>('pg', driverSettings);
  const values = new PostgresValues(pg, zone);
  const open = postgresConnector(pg, settings, values.types, display);

  let warned = false;
  function warnOfInitSql(): void {
    if (warned) return;
    warned = true;
    getLogger('vernal.jdbc').warn(
      `${display} is a proxy. If it pools by transaction, what connection-init-sql sets is lost, and reaches other ` +
        "clients. Use the pool's schema, transaction-isolation and read-only, or ALTER ROLE … SET.",
    );
  }

  return {
    maxValues: 65_535,
    allowsMultipleStatements: true,
    embedded: false,
    diagnose: diagnosePostgres,
    async connect() {
      const link = await open();
      try {
        const { proxied } = await setUpPostgres(link, settings);
        if (proxied && driverSettings.hasInitSql) warnOfInitSql();
        // A named statement would stay behind on one of the proxy's connections.
        return new PostgresSession(link, values, proxied ? 0 : statementCacheSize);
      } catch (error) {
        link.abort();
        throw error;
      }
    },
  };
}
