import { randomBytes } from 'node:crypto';
import { suite } from 'uvu';

/** MariaDB is not MySQL, so there is a variable for each. Either may name either. */
const VARIABLES = {
  mysql: ['VERNAL_TEST_MYSQL_URL', 'VERNAL_TEST_SECOND_MYSQL_URL'],
  postgresql: ['VERNAL_TEST_POSTGRES_URL'],
};

async function administer(dialect, url, sql) {
  let client;
  if (dialect === 'mysql') {
    client = await (await import('mysql2/promise')).createConnection(url);
  } else {
    client = new (await import('pg')).default.Client(url);
    await client.connect();
  }
  try {
    return await client.query(sql);
  } finally {
    await client.end();
  }
}

/** An empty database on a test server, so that test files can run side by side. */
export async function scratchDatabase({ dialect, server }) {
  const name = `vernal_test_${randomBytes(6).toString('hex')}`;
  await administer(dialect, server, `create database ${name}`);
  const url = new URL(server);
  url.pathname = `/${name}`;
  const force = dialect === 'postgresql' ? ' with (force)' : '';
  return { url: url.href, drop: () => administer(dialect, server, `drop database ${name}${force}`) };
}

export async function isMariadb(server) {
  const [[{ version }]] = await administer('mysql', server, 'select version() as version');
  return version.includes('MariaDB');
}

function runOnServer(title, define, dialect, variable) {
  const server = process.env[variable]?.replace(/^jdbc:/, '');
  const test = suite(`${title} on ${variable}`);
  const database = { dialect, server, url: undefined, mariadb: false };
  if (server) {
    let scratch;
    test.before(async () => {
      scratch = await scratchDatabase(database);
      database.url = scratch.url;
      database.mariadb = dialect === 'mysql' && (await isMariadb(server));
    });
    define(test, database);
    test.after(() => scratch?.drop());
  } else {
    const ignore = () => {};
    const hook = Object.assign(() => {}, { each: ignore });
    const skipping = (name, body) => test.skip(name, body);
    define(Object.assign(skipping, { before: hook, after: hook, skip: test.skip }), database);
  }
  test.run();
}

/**
 * Runs one uvu suite for each database. Tests on a server that is not configured count as skipped.
 * `database.url` and `database.mariadb` are set by the time that a test or a `before` hook runs.
 *
 *   onEachDatabase('JdbcTemplate', (test, database) => { test('…', async () => { database.url; database.dialect }); });
 */
export function onEachDatabase(title, define, dialects = ['sqlite', 'mysql', 'postgresql']) {
  for (const dialect of dialects) {
    if (dialect === 'sqlite') {
      const test = suite(`${title} on SQLite`);
      define(test, { dialect, url: 'jdbc:sqlite::memory:', mariadb: false });
      test.run();
    } else {
      for (const variable of VARIABLES[dialect]) runOnServer(title, define, dialect, variable);
    }
  }
}

export const onEachServer = (title, define) => onEachDatabase(title, define, ['mysql', 'postgresql']);
