import { randomBytes } from 'node:crypto';
import { suite } from 'uvu';

const SERVERS = { mysql: 'VERNAL_TEST_MYSQL_URL', postgresql: 'VERNAL_TEST_POSTGRES_URL' };

async function administer(dialect, url, sql) {
  let client;
  if (dialect === 'mysql') {
    client = await (await import('mysql2/promise')).createConnection(url);
  } else {
    client = new (await import('pg')).default.Client(url);
    await client.connect();
  }
  try {
    await client.query(sql);
  } finally {
    await client.end();
  }
}

/** An empty database on the test server, so that test files can run side by side. */
async function scratchDatabase(dialect) {
  const server = process.env[SERVERS[dialect]].replace(/^jdbc:/, '');
  const name = `vernal_test_${randomBytes(6).toString('hex')}`;
  await administer(dialect, server, `create database ${name}`);
  const url = new URL(server);
  url.pathname = `/${name}`;
  const force = dialect === 'postgresql' ? ' with (force)' : '';
  return { url: url.href, drop: () => administer(dialect, server, `drop database ${name}${force}`) };
}

/**
 * Runs one uvu suite for each database. Tests on a server that is not configured count as skipped.
 * `database.url` is set by the time that a test or a `before` hook runs.
 *
 *   onEachDatabase('JdbcTemplate', (test, database) => { test('…', async () => { database.url; database.dialect }); });
 */
export function onEachDatabase(title, define, dialects = ['sqlite', 'mysql', 'postgresql']) {
  for (const dialect of dialects) {
    const test = suite(`${title} on ${dialect}`);
    const database = { dialect, url: 'jdbc:sqlite::memory:' };
    if (dialect !== 'sqlite' && !process.env[SERVERS[dialect]]) {
      const ignore = () => {};
      const hook = Object.assign(() => {}, { each: ignore });
      define(
        Object.assign((name, body) => test.skip(name, body), { before: hook, after: hook, skip: test.skip }),
        database,
      );
    } else {
      let scratch;
      if (dialect !== 'sqlite')
        test.before(async () => (database.url = (scratch = await scratchDatabase(dialect)).url));
      define(test, database);
      test.after(() => scratch?.drop());
    }
    test.run();
  }
}

export const onEachServer = (title, define) => onEachDatabase(title, define, ['mysql', 'postgresql']);
