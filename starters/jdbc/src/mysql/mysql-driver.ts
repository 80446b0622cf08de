import { getLogger } from '@vernal/core/support';
import type { SslOptions } from 'mysql2';
import { loadDriver } from '../session/load-driver.js';
import type { Driver, DriverSettings } from '../session/session.js';
import { tlsConnector } from '../session/tls.js';
import { diagnoseMysql } from './diagnose-mysql.js';
import { MysqlLink } from './mysql-link.js';
import { MysqlSession } from './mysql-session.js';
import { mysqlSettings } from './mysql-settings.js';
import { type Mysql, MysqlValues, READ_OPTIONS } from './mysql-values.js';

export function mysqlDriver(driverSettings: DriverSettings): Driver {
  const { display } = driverSettings.url;
  const settings = mysqlSettings(driverSettings);
  const { tls, zone, sessionVariables } = settings;
  const mysql = loadDriver<Mysql>('mysql2', driverSettings);
  const values = new MysqlValues(mysql, settings);
  const ssl = {
    ...tls.options,
    rejectUnauthorized: tls.mode.startsWith('verify'),
    verifyIdentity: tls.mode === 'verify-full',
  } as SslOptions;

  const open: () => Promise<MysqlLink> = tlsConnector(
    tls,
    display,
    (secure) =>
      new Promise((resolve, reject) => {
        const connection = mysql.createConnection({
          ...settings.connection,
          ...READ_OPTIONS,
          ssl: secure ? { ...ssl } : undefined,
        });
        // mysql2 gives TLS no name for an IP address, and Node would then check the certificate against 'localhost'.
        if (secure) Object.assign(Reflect.get(connection, 'stream') as object, { _host: settings.connection.host });
        const link = new MysqlLink(connection, open);
        connection.connect((error) => {
          if (!error) return resolve(link);
          link.abort();
          reject(error);
        });
      }),
    (error) => error.code === 'HANDSHAKE_NO_SSL_SUPPORT',
  );

  let warned = false;
  /** So that now() and TIMESTAMP columns agree with the values that are bound. */
  async function setTimeZone(link: MysqlLink): Promise<unknown> {
    if (zone.name) {
      try {
        return await link.query(`set time_zone = '${zone.name}'`);
      } catch {
        const seasonal = [1, 2, 3].some((n) => zone.offsetText(Date.now() + n * 91 * 86_400_000) !== zone.offsetText());
        if (seasonal && !warned) {
          warned = true;
          getLogger('vernal.jdbc').warn(
            `${display} does not know ${zone.name}, so its sessions use today's offset all year. Load its time zone tables.`,
          );
        }
      }
    }
    return link.query(`set time_zone = '${zone.offsetText()}'`);
  }

  return {
    maxValues: Infinity,
    allowsMultipleStatements: settings.allowMultiQueries,
    embedded: false,
    diagnose: diagnoseMysql,
    async connect() {
      const link = await open();
      try {
        await setTimeZone(link);
        // Last, as in JDBC: with autocommit off, a write outside a transaction would be acknowledged and then undone.
        await link.query(`set ${sessionVariables ? `${sessionVariables}, ` : ''}autocommit = 1`);
        return await MysqlSession.open(link, values);
      } catch (error) {
        link.abort();
        throw error;
      }
    },
  };
}
