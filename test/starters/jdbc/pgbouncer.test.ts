import assert from 'node:assert/strict';
import { DataSourceTransactionManager } from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../support/databases.js';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { useDatabase } from './fixture.js';
import { certificate } from './handshake-server.js';
import { HAS_PGBOUNCER, startPgbouncer } from './pgbouncer.js';

const SETTINGS = `select concat_ws('|', current_setting('search_path'), current_setting('transaction_isolation'),
  current_setting('transaction_read_only'), current_setting('TimeZone'), current_setting('DateStyle'))`;

onEachDatabase(
  'Behind PgBouncer',
  (suite, database) => {
    const test = HAS_PGBOUNCER ? suite : suite.skip;
    const identity = certificate('IP:127.0.0.1');
    let bouncer;
    suite.after(() => bouncer?.stop());
    const db = useDatabase(suite, database);
    suite.before(async () => {
      if (!HAS_PGBOUNCER) return;
      for (const name of ['north', 'south'])
        await db.jdbc.execute(`create schema ${name}; create table ${name}.tenant as select '${name}' as name`);
      await db.jdbc.execute(`alter database ${new URL(database.url).pathname.slice(1)} set DateStyle = 'German'`);
      bouncer = await startPgbouncer(database.url, identity);
    });
    const using = (query, options, work) => db.using({ url: `${bouncer.url}?${query}`, ...options }, work);
    const tenant = (jdbc) => jdbc.queryForObject('select name from tenant');
    const within = (dataSource, definition, work) =>
      new DataSourceTransactionManager(dataSource).execute(definition, work);

    /** What a client that sets nothing finds on the one connection to the server. */
    async function settingsOfStranger() {
      const client = new (await import('pg')).default.Client(bouncer.url);
      await client.connect();
      return client
        .query({ text: SETTINGS, rowMode: 'array' })
        .then(({ rows }) => rows[0][0])
        .finally(() => client.end());
    }

    test('each data source keeps its schema, for every kind of statement', () =>
      using('currentSchema=North,public', {}, (north, dataSource) =>
        using('options=-c+search_path%3Dsouth', {}, async (south) => {
          for (const [jdbc, name] of [
            [north, 'north'],
            [south, 'south'],
            [north, 'north'],
          ]) {
            assert.equal(await tenant(jdbc), name);
            assert.equal(await jdbc.update('update tenant set name = ? where name = ?', [name, name]), 1);
          }
          assert.equal(await within(dataSource, { isolation: 'SERIALIZABLE' }, () => tenant(north)), 'north');
          const batches = [];
          for await (const { rows } of dataSource.streamAutoCommit('select name from tenant')) batches.push(rows);
          assert.deepEqual(batches, [[['north']]]);
          await assertFails(() => north.query('select 1 / ?::int', [0]), 'VERNAL_DATA_INTEGRITY_VIOLATION');
          assert.equal(await tenant(north), 'north');
        }),
      ));

    test('the other settings hold too, and reach no other client', async () => {
      const before = await settingsOfStranger();
      const options = { schema: 'north', transactionIsolation: 'REPEATABLE_READ', readOnly: true };
      await using('serverTimezone=Asia/Tokyo', options, async (jdbc, dataSource) => {
        assert.equal(await settingsOfStranger(), before);
        assert.equal(await jdbc.queryForObject(SETTINGS), 'north|repeatable read|on|Asia/Tokyo|ISO, DMY');
        assert.match(
          await within(dataSource, { isolation: 'SERIALIZABLE' }, () => jdbc.queryForObject(SETTINGS)),
          /serializable\|on/,
        );
        await assertFails(() => jdbc.update('delete from tenant where name = ?', ['north']), 'VERNAL_READ_ONLY');
        await assertFails(() => jdbc.execute('create index concurrently on tenant (name)'), 'VERNAL_READ_ONLY');
        assert.equal(await settingsOfStranger(), before);
      });
    });

    test('what cannot be in a transaction runs only where the schema makes no difference', async () => {
      await using('currentSchema=public', {}, (jdbc) => jdbc.execute('create index concurrently on item (name)'));
      await using('currentSchema=north', {}, (jdbc) =>
        assertFails(() => jdbc.execute('vacuum tenant'), 'VERNAL_SQL_FAILED', 'direct connection'),
      );
    });

    test('a timeout cancels the statement, with TLS or without', async () => {
      for (const query of ['', `sslmode=verify-full&sslrootcert=${identity.path}&currentSchema=public`]) {
        await using(query, { maximumPoolSize: 1 }, async (jdbc, dataSource) => {
          const started = performance.now();
          const sql = 'insert into item (name) select ? from pg_sleep(4)';
          await assertFails(
            () => dataSource.executeAutoCommit(sql, ['late'], { timeout: 200 }),
            'VERNAL_QUERY_TIMEOUT',
          );
          // The one connection to the server is free again only if the statement has stopped.
          assert.deepEqual(await jdbc.query('select * from item'), []);
          assert.ok(performance.now() - started < 3000);
        });
      }
    });

    test("the user's own SET is followed, and init SQL gets a warning", async () => {
      const logs = captureLogs();
      await using('currentSchema=north', { connectionInitSql: 'set search_path to south' }, async (jdbc) => {
        await using('', {}, (other) => other.execute('reset search_path'));
        assert.equal(await tenant(jdbc), 'south');
      });
      assertIncludes(logs.join(), 'is a proxy', 'connection-init-sql');
    });
  },
  ['postgresql'],
);
