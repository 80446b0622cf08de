import assert from 'node:assert/strict';
import fs from 'node:fs';
import { inspect } from 'node:util';
import { createDataSource, JdbcTemplate } from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { onEachServer } from '../../support/databases.js';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';
import { captureLogs } from '../../support/logs.js';
import { closedPort, useDatabase } from './fixture.js';

async function refused(url, code, ...expected) {
  const error = await assertFails(() => createDataSource({ url, password: 'hunter2' }), code, ...expected);
  assert.doesNotMatch(inspect(error, { depth: 9 }), /hunter2/);
}

test('an unreachable database is named without its password', async () => {
  const place = `127.0.0.1:${await closedPort()}/shop`;
  await refused(`mysql://me:p@hunter2@${place}`, 'VERNAL_CANNOT_CONNECT', `mysql://${place}`, 'ECONNREFUSED');
  await refused(`jdbc:postgresql://${place}?password=hunter2`, 'VERNAL_CANNOT_CONNECT', `jdbc:postgresql://${place}`);
  await refused(`jdbc:sqlite:${tempFolder()}/absent/shop.db`, 'VERNAL_CANNOT_CONNECT', 'absent/shop.db');
  await refused(`jdbc:sqlite:${tempFolder({ text: 'x'.repeat(200) })}/text`, 'VERNAL_CANNOT_CONNECT', 'not a database');
});

test('a bad URL is explained and not quoted', async () => {
  const place = `127.0.0.1:${await closedPort()}`;
  await refused('jdbc:h2:mem:shop;password=hunter2', 'VERNAL_UNSUPPORTED_DATABASE', 'jdbc:h2:', 'jdbc:sqlite::memory:');
  await refused('hunter2', 'VERNAL_UNSUPPORTED_DATABASE');
  await refused(`mysql://me:1/hunter2@${place}/shop`, 'VERNAL_BAD_DATABASE_URL');
  await refused(`mysql://me:1?hunter2@${place}/shop`, 'VERNAL_BAD_DATABASE_URL');
  await refused(`jdbc:mysql://${place},${place}/shop`, 'VERNAL_BAD_DATABASE_URL', 'one host');
  await refused(`mysql://${place}/shop?serverTimezone=Mars`, 'VERNAL_BAD_URL_OPTION', 'serverTimezone');
  await refused(`mysql://${place}/shop?sslMode=sure`, 'VERNAL_BAD_URL_OPTION', 'VERIFY_CA');
  await refused(`mysql://${place}/shop?trustCertificateKeyStorePassword=hunter2`, 'VERNAL_BAD_URL_OPTION', 'weaken');
  await assertFails(() => createDataSource({ url: 'sqlite::memory:', maximumPoolSize: 0 }), 'VERNAL_BAD_POOL_SETTING');
});

test('a URL for several hosts is refused as such', async () => {
  const place = `127.0.0.1:${await closedPort()}`;
  for (const url of [
    `jdbc:postgresql://${place},${place}/shop?targetServerType=primary`,
    `postgres://me:hunter2@${place},[::1]:1/shop`,
    'postgres:///shop?host=127.0.0.1,127.0.0.1',
    `jdbc:mysql:replication://${place},${place}/shop`,
    `jdbc:mysql:loadbalance://${place}/shop`,
    `jdbc:mariadb:sequential://${place},${place}/shop`,
    'jdbc:mysql://(host=127.0.0.1,port=1),(host=127.0.0.1,port=2)/shop',
  ])
    await refused(url, 'VERNAL_BAD_DATABASE_URL', 'several hosts', 'replicas');
  await refused(`mysql://me:a,hunter2@${place}/shop`, 'VERNAL_CANNOT_CONNECT');
});

test('SQLite opens a file, with pragmas and read-only', async () => {
  const file = `${tempFolder()}/shop.db`;
  const writer = await createDataSource({ url: `jdbc:sqlite:${file}?journal_mode=WAL` });
  assert.equal(await new JdbcTemplate(writer).queryForObject('pragma journal_mode'), 'wal');
  await writer.close();
  assert.ok(fs.existsSync(file));
  const reader = await createDataSource({ url: `sqlite://${file}?mode=ro` });
  await assertFails(() => reader.executeAutoCommit('create table t (n int)'), 'VERNAL_READ_ONLY');
  await reader.close();
});

test("the application's own driver comes first", async () => {
  const root = tempFolder({ 'node_modules/better-sqlite3/index.js': "throw new Error('built for another Node');" });
  await assertFails(() => createDataSource({ url: 'sqlite::memory:', root }), 'VERNAL_BROKEN_DRIVER', 'another Node');
});

test.run();

onEachServer('URL options', (test, database) => {
  const db = useDatabase(test, database);
  const mysql = database.dialect === 'mysql';
  const encrypted = async (jdbc) =>
    mysql
      ? (await jdbc.execute("show session status like 'Ssl_cipher'")).rows[0][1] !== ''
      : jdbc.queryForObject('select ssl from pg_stat_ssl where pid = pg_backend_pid()');

  test('required TLS is used, or the connection fails', async () => {
    for (const option of mysql
      ? ['sslMode=REQUIRED', 'requireSSL=true', 'ssl=true']
      : ['sslmode=require', 'ssl=true', 'ssl']) {
      const outcome = await db.using({ query: `?${option}` }, encrypted).catch((error) => error.code);
      assert.ok(outcome === true || outcome === 'VERNAL_CANNOT_CONNECT', `${option}: ${outcome}`);
    }
    const offered = await db.using({ query: mysql ? '?sslMode=PREFERRED' : '?sslmode=prefer' }, encrypted);
    const required = db.using({ query: mysql ? '?sslMode=REQUIRED' : '?sslmode=require' }, encrypted);
    assert.equal(await required.catch((error) => error.code), offered || 'VERNAL_CANNOT_CONNECT');
  });

  test('preferred TLS is used, or its absence is logged', async () => {
    const logs = captureLogs();
    const used = await db.using({ query: mysql ? '?useSSL=true' : '?sslmode=prefer' }, encrypted);
    assert.equal(/NOT encrypted/.test(logs.join()), !used);
  });

  test('values are read as the Java driver reads them, but an offset keeps its plus', async () => {
    const [query, sql, expected] = mysql
      ? [
          "?sessionVariables=wait_timeout=100;@a='x;y,z',+@b=greatest(1,2);time_zone='+08:00';",
          'select concat_ws(" ", @@wait_timeout, @a, @b, @@time_zone)',
          '100 x;y,z 2 +08:00',
        ]
      : [
          '?options=-c+search_path%3Dpg_catalog+-c+app.n%3D1%2B1&ApplicationName=my+shop&serverTimezone=GMT+8' +
            '&gssEncMode=disable&channelBinding=prefer',
          `select concat_ws(' ', current_schema(), current_setting('app.n'), current_setting('application_name'),
             extract(timezone_hour from now()))`,
          'pg_catalog 1+1 my shop 8',
        ];
    const logs = captureLogs();
    assert.equal(await db.using({ query }, (jdbc) => jdbc.queryForObject(sql)), expected);
    assert.doesNotMatch(logs.join(), /WARN/);
  });

  test("a Spring user's URL works, and what has no effect is named", async () => {
    const logs = captureLogs();
    const options = mysql
      ? 'useUnicode=true&characterEncoding=utf8&zeroDateTimeBehavior=convertToNull'
      : 'currentSchema=pg_catalog';
    const url = `jdbc:${database.url.replace(/^postgres:/, 'postgresql:')}?${options}&colour=red`;
    await db.using({ url }, async (jdbc, { dialect }) => {
      assert.equal(dialect.name, database.dialect);
      assert.equal(
        await jdbc.queryForObject(mysql ? "select '😀'" : 'select current_schema()'),
        mysql ? '😀' : 'pg_catalog',
      );
    });
    assertIncludes(logs.join(), /no effect: colour\b/);
  });
});
