import { checkServerIdentity, type ConnectionOptions } from 'node:tls';
import { loadDriver } from '../session/load-driver.js';
import type { Driver, DriverSettings } from '../session/session.js';
import { tlsConnector } from '../session/tls.js';
import { diagnosePostgres } from './diagnose-postgres.js';
import { PostgresLink } from './postgres-link.js';
import { PostgresSession } from './postgres-session.js';
import { postgresSettings } from './postgres-settings.js';
import { type Pg, PostgresValues } from './postgres-values.js';

const SET_UP = `select set_config('TimeZone', $1, false), set_config('DateStyle', 'ISO', false),
  set_config('search_path', coalesce($2, current_setting('search_path')), false)`;

export function postgresDriver(driverSettings: DriverSettings): Driver {
  const { client: config, tls, zone, searchPath, statementCacheSize } = postgresSettings(driverSettings);
  const pg = loadDriver<Pg>('pg', driverSettings);
  const values = new PostgresValues(pg, zone);
  const ssl: ConnectionOptions = { ...tls.options, rejectUnauthorized: tls.mode.startsWith('verify') };
  // Given an IP address, Node would check the certificate against 'localhost'.
  ssl.checkServerIdentity = (_, cert) =>
    tls.mode === 'verify-full' ? checkServerIdentity(config.host!, cert) : undefined;
  // A POSIX zone counts its offset westwards.
  const offset = zone.offsetText();
  const zoneName = zone.name ?? (offset === '+00:00' ? 'UTC' : `UTC${offset[0] === '+' ? '-' : '+'}${offset.slice(1)}`);

  const open: () => Promise<PostgresLink> = tlsConnector(
    tls,
    driverSettings.url.display,
    async (secure) => {
      const client = new pg.Client({ ...config, types: values.types, ssl: secure && { ...ssl } });
      const link = new PostgresLink(client, open);
      try {
        await client.connect();
        await link.query(SET_UP, [zoneName, searchPath]);
        return link;
      } catch (error) {
        link.abort();
        throw error;
      }
    },
    (error) => error.message.includes('does not support SSL'),
  );

  return {
    maxValues: 65_535,
    allowsMultipleStatements: true,
    embedded: false,
    connect: async () => new PostgresSession(await open(), values, statementCacheSize),
    diagnose: diagnosePostgres,
  };
}
