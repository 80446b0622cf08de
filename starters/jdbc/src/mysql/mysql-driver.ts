import { loadDriver } from '../session/load-driver.js';
import type { Driver, DriverSettings } from '../session/session.js';
import { diagnoseMysql } from './diagnose-mysql.js';
import { mysqlConnector } from './mysql-connector.js';
import { MysqlSession } from './mysql-session.js';
import { MysqlSetUp } from './mysql-set-up.js';
import { mysqlSettings } from './mysql-settings.js';
import { type Mysql, MysqlValues } from './mysql-values.js';

export function mysqlDriver(driverSettings: DriverSettings): Driver {
  const { display } = driverSettings.url;
  const settings = mysqlSettings(driverSettings);
  const mysql = loadDriver<Mysql>('mysql2', driverSettings);
  const values = new MysqlValues(settings);
  const open = mysqlConnector(mysql, settings, display);
  const setUp = new MysqlSetUp(settings, display);

  return {
    maxValues: Infinity,
    allowsMultipleStatements: settings.allowMultiQueries,
    embedded: false,
    diagnose: diagnoseMysql,
    async connect() {
      const link = await open();
      try {
        await setUp.run(link);
        return await MysqlSession.open(link, values);
      } catch (error) {
        link.abort();
        throw error;
      }
    },
  };
}
