import Sqlite from 'better-sqlite3';
import mysql from 'mysql2/promise';
import pg from 'pg';
import { sqliteFile } from './application.js';

const CONNECT = {
  async sqlite(url) {
    const database = new Sqlite(sqliteFile(url)).defaultSafeIntegers();
    return {
      script: async (sql) => database.exec(sql),
      addNote: async (...values) => database.prepare('insert into note (body, bytes) values (?, ?)').run(values),
      rows: async (sql) => database.prepare(sql).raw().all(),
      close: async () => database.close(),
    };
  },
  async mysql(url) {
    const connection = await mysql.createConnection({ uri: url, multipleStatements: true, charset: 'utf8mb4' });
    const typeCast = (field) => field.buffer()?.toString('latin1') ?? null;
    return {
      // MySQL keeps the semicolon in a routine of one statement, unless nothing is sent after it.
      async script(sql) {
        for (const paragraph of sql.split('\n\n')) await connection.query(paragraph);
      },
      addNote: (...values) => connection.query('insert into note (body, bytes) values (?, ?)', values),
      rows: async (sql) => (await connection.query({ sql, rowsAsArray: true, typeCast }))[0],
      close: () => connection.end(),
    };
  },
  async postgresql(url) {
    const client = new pg.Client({ connectionString: url, types: { getTypeParser: () => String } });
    await client.connect();
    return {
      script: (sql) => client.query(sql),
      addNote: (...values) => client.query('insert into note (body, bytes) values ($1, $2)', values),
      rows: async (text) => (await client.query({ text, rowMode: 'array' })).rows,
      close: () => client.end(),
    };
  },
};

const QUOTED_TABLE_NAMES = {
  sqlite: `select format('"%w"', name) from sqlite_schema where type in ('table', 'view') and name not like 'sqlite_stat%'`,
  mysql:
    "select concat('`', replace(table_name, '`', '``'), '`') from information_schema.tables where table_schema = database()",
  postgresql: `select oid::regclass from pg_class where relkind in ('r', 'v', 'm')
    and relnamespace not in ('pg_catalog'::regnamespace, 'information_schema'::regnamespace)`,
};

/** Works on a database without Vernal, and without rounding or converting what it reads. */
export async function withDriver(dialect, url, work) {
  const driver = await CONNECT[dialect](url);
  try {
    return await work(driver);
  } finally {
    await driver.close();
  }
}

/** The rows of every table and view, by its name. */
export function allRows(dialect, url) {
  return withDriver(dialect, url, async ({ rows }) => {
    const tables = {};
    for (const [name] of await rows(QUOTED_TABLE_NAMES[dialect]))
      tables[name] = (await rows(`select * from ${name}`)).sort();
    return tables;
  });
}
