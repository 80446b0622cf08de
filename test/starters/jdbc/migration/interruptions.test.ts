import assert from 'node:assert/strict';
import { onEachDatabase, onEachServer } from '../../../support/databases.js';
import { assertFails, assertIncludes } from '../../../support/failures.js';
import { startRelay } from '../relay.js';
import { add, CREATE, migrate, withEmptyDatabase } from './fixture.js';

const HISTORIES = {
  knex: { spring: {}, tables: ['knex_migrations', 'knex_migrations_details'] },
  Flyway: { spring: { flyway: { table: 'versions' } }, tables: ['versions'] },
};

onEachDatabase('A migration that fails', (suite, database) => {
  const test = withEmptyDatabase(suite, database);

  test('in its rows leaves nothing, and runs once it is corrected', async (db) => {
    const start = () => db.start({ ...CREATE, 'V2__a.sql': `${add('a')}\nnonsense;` });
    await assertFails(start, 'VERNAL_MIGRATION_FAILED', 'V2__a.sql:2', 'left nothing behind');
    await db.start({ ...CREATE, 'V2__a.sql': add('a') });
    assert.deepEqual(await db.names(), ['a']);
  });

  test("as a dump with the history's own table is told to leave that out", async (db) => {
    const start = () => db.start({ 'V1__dump.sql': 'create table knex_migrations (id int);' });
    await assertFails(start, 'VERNAL_MIGRATION_FAILED', 'leave the tables whose names begin with knex_migrations out');
  });

  test('after a change of the schema is rolled back, or else is not repeated', async (db) => {
    const half = `${add('a')}\ncreate table other (id int);`;
    const start = (rest) => db.start({ ...CREATE, 'V2__a.sql': half + rest });
    await assertFails(() => start('nonsense;'), 'VERNAL_MIGRATION_FAILED');
    if (database.dialect === 'mysql') await assertFails(() => start(''), 'VERNAL_MIGRATION_UNFINISHED', '--repair');
    else await start('');
    assert.deepEqual(await db.names(), ['a']);
  });
});

onEachServer('An instance that dies', (suite, database) => {
  const test = withEmptyDatabase(suite, database);
  const scripts = { 'V1__item.sql': CREATE['V1__item.sql'] + add('a'), 'V2__b.sql': add('b') + add('c') };

  for (const [name, { spring, tables }] of Object.entries(HISTORIES)) {
    test(`at any request leaves ${name}'s history for the next to finish or explain`, async (db) => {
      const outcomes = [];
      for (let requests = 1, survived = false; !survived; requests++) {
        const relay = await startRelay(db.url);
        relay.cutAfter(requests);
        const hikari = { 'connection-timeout': 250 };
        const dying = migrate(relay.url, scripts, { ...spring, datasource: { url: relay.url, hikari } });
        survived = await dying.then(
          () => true,
          () => false,
        );
        relay.close();
        try {
          await db.start(scripts, spring);
          assert.deepEqual(await db.names(), ['a', 'b', 'c'], `after ${requests} requests`);
          outcomes.push('finished');
        } catch (error) {
          if (error.code !== 'VERNAL_MIGRATION_UNFINISHED') throw error;
          assertIncludes(error.message, 'V1__item.sql');
          outcomes.push('explained');
        }
        await db.jdbc.execute(`drop table if exists item, ${tables.join()}`);
      }
      assert.ok(outcomes.length > 10);
      assert.equal(outcomes.includes('explained'), database.dialect === 'mysql');
    });
  }
});

onEachDatabase(
  'A statement that cannot run in a transaction',
  (suite, database) => {
    withEmptyDatabase(suite, database)('runs outside one, while other instances wait', async (db) => {
      const scripts = {
        ...CREATE,
        'V2__slow.sql': 'select pg_sleep(0.3);',
        'V3__index.sql': 'create index concurrently item_name on item (name);',
        'V4__vacuum.sql': '-- tidy up\nVACUUM item;',
      };
      await Promise.all([db.start(scripts), db.start(scripts), db.start(scripts)]);
      const isValid = "select indisvalid from pg_index where indexrelid = 'item_name'::regclass";
      assert.equal(await db.jdbc.queryForObject(isValid), true);
      assert.equal(await db.jdbc.queryForObject('select count(*) from knex_migrations'), 4);
    });
  },
  ['postgresql'],
);
