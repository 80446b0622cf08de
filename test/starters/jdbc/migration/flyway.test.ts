import assert from 'node:assert/strict';
import { crc32 } from 'node:zlib';
import { onEachDatabase, onEachServer } from '../../../support/databases.js';
import { assertFails, assertIncludes } from '../../../support/failures.js';
import { add, CREATE, withEmptyDatabase } from './fixture.js';

const FLYWAY = { flyway: { enabled: true } };
const RECREATE = { 'V1__item.sql': 'drop table if exists item;\r\ncreate table item (name varchar(20));\r\n' };

/** Flyway's: the CRC-32 of the lines without their ends, as a signed number. */
const checksum = (text) => crc32(text.replace(/[\r\n]/g, '')) | 0;

/** A live database whose V1 was applied from Java. */
async function migratedByFlyway({ jdbc }, ...moreRows) {
  await jdbc.execute(CREATE['V1__item.sql']);
  await jdbc.execute(add('live'));
  await jdbc.execute(`create table flyway_schema_history (installed_rank int not null primary key, version varchar(50),
    description varchar(200) not null, type varchar(20) not null, script varchar(1000) not null, checksum int,
    installed_by varchar(100) not null, installed_on timestamp not null default current_timestamp,
    execution_time int not null, success boolean not null)`);
  const rows = [['1', 'item', 'SQL', 'V1__item.sql', checksum(RECREATE['V1__item.sql']), true], ...moreRows];
  for (const [index, row] of rows.entries()) {
    await jdbc.update(
      `insert into flyway_schema_history (installed_rank, version, description, type, script, checksum, success,
       installed_by, execution_time) values (?, ?, ?, ?, ?, ?, ?, 'java', 1)`,
      [index + 1, ...row],
    );
  }
}

async function history({ jdbc }, table = 'flyway_schema_history') {
  const columns = 'installed_rank, version, description, type, script, checksum';
  return (await jdbc.query(`select ${columns} from ${table} where success order by 1`)).map(Object.values);
}

onEachDatabase("Flyway's history", (suite, database) => {
  const test = withEmptyDatabase(suite, database);

  test('is read and written, with or without a key', async (db) => {
    await migratedByFlyway(db, ['1.5', 'in java', 'JDBC', 'db.migration.V1_5__in_java', null, true]);
    const scripts = { ...RECREATE, 'V2_1__add_a.sql': add('a'), 'R__fill_up.sql': add('r') };
    await db.start(scripts);
    assert.doesNotMatch(await db.start(scripts, { flyway: { 'validate-on-migrate': true } }), /WARN/);
    assert.deepEqual(await db.names(), ['a', 'live', 'r']);
    assert.deepEqual((await history(db)).slice(2), [
      [3, '2.1', 'add a', 'SQL', 'V2_1__add_a.sql', checksum(add('a'))],
      [4, null, 'fill up', 'SQL', 'R__fill_up.sql', checksum(add('r'))],
    ]);
    assert.equal(await db.has('knex_migrations'), false);
  });

  test('a failure that Java recorded stops the start', async (db) => {
    await migratedByFlyway(db, ['2', 'a', 'SQL', 'V2__a.sql', 1, false]);
    await assertFails(
      () => db.start({ ...RECREATE, 'V2__a.sql': add('a') }),
      'VERNAL_MIGRATION_UNFINISHED',
      '--repair',
    );
  });

  test('one that cannot be read stops the start', async (db) => {
    await db.jdbc.execute('create table flyway_schema_history (version int)');
    await assertFails(() => db.start(RECREATE), 'VERNAL_UNREADABLE_HISTORY', 'flyway_schema_history');
    assert.equal(await db.has('item'), false);
  });

  test('one under another name is not overlooked', async (db) => {
    await migratedByFlyway(db);
    await db.jdbc.execute('alter table flyway_schema_history rename to versions');
    await assertFails(() => db.start(RECREATE), 'VERNAL_NO_MIGRATION_HISTORY', 'spring.flyway.table to versions');
    await db.start({ ...RECREATE, 'V2__a.sql': add('a') }, { flyway: { table: 'versions' } });
    assert.deepEqual(await db.names(), ['a', 'live']);
    assert.equal((await history(db, 'versions')).length, 2);
  });

  test('tables without one are refused, or get a baseline', async (db) => {
    await db.jdbc.execute(CREATE['V1__item.sql']);
    await db.jdbc.execute(add('live'));
    const scripts = { ...RECREATE, 'V2__a.sql': add('a'), 'V3__b.sql': add('b') };
    await assertFails(() => db.start(scripts, FLYWAY), 'VERNAL_NO_MIGRATION_HISTORY', 'baseline-on-migrate');
    await db.start(scripts, { flyway: { 'baseline-on-migrate': true, 'baseline-version': 2 } });
    await db.start(scripts);
    assert.deepEqual(await db.names(), ['b', 'live']);
    assert.deepEqual((await history(db))[0], [
      1,
      '2',
      '<< Flyway Baseline >>',
      'BASELINE',
      '<< Flyway Baseline >>',
      null,
    ]);
  });

  test('a start that failed does not keep the next from writing a baseline', async (db) => {
    await db.jdbc.execute(CREATE['V1__item.sql']);
    await db.jdbc.execute(add('live'));
    await assertFails(() => db.start(CREATE), 'VERNAL_MIGRATION_FAILED', 'left nothing behind');
    await db.start(RECREATE, { flyway: { 'baseline-on-migrate': true } });
    assert.deepEqual(await db.names(), ['live']);
  });

  test('a file that Flyway has passed over does not run', async (db) => {
    await migratedByFlyway(db);
    const start = () => db.start({ ...RECREATE, 'V9_cleanup.sql': 'delete from item;' });
    await assertFails(start, 'VERNAL_BAD_MIGRATION', 'V9_cleanup.sql');
    assert.deepEqual(await db.names(), ['live']);
  });

  test('{vendor} is the name of the database', async (db) => {
    const scripts = { [`${database.dialect}/V1__item.sql`]: CREATE['V1__item.sql'], 'h2/V1__item.sql': 'nonsense' };
    await db.start(scripts, { flyway: { locations: 'classpath:db/migration/{vendor}' } });
    assert.equal(await db.has('item'), true);
  });
});

onEachDatabase(
  'spring.flyway',
  (suite, database) => {
    const test = withEmptyDatabase(suite, database);
    const THREE = { ...CREATE, 'V2__a.sql': add('a'), 'V10__b.sql': add('b') };

    test('target', async (db) => {
      await db.start(THREE, { flyway: { target: 2 } });
      await db.start(THREE, { flyway: { target: 'current' } });
      assert.deepEqual(await db.names(), ['a']);
      await assertFails(() => db.start(THREE, { flyway: { target: 'two' } }), 'VERNAL_BAD_MIGRATION_SETTING', 'target');
    });

    test('out-of-order', async (db) => {
      await db.start(THREE, FLYWAY);
      const late = { ...THREE, 'V3__c.sql': add('c') };
      await assertFails(() => db.start(late, FLYWAY), 'VERNAL_MIGRATION_OUT_OF_ORDER', 'V3__c.sql', 'out-of-order');
      await db.start(late, { flyway: { 'out-of-order': true } });
      assert.deepEqual(await db.names(), ['a', 'b', 'c']);
    });

    test('validate-on-migrate', async (db) => {
      const validating = (on, more) => ({ flyway: { 'validate-on-migrate': on, ...more } });
      await db.start(THREE, validating(true));
      const edited = { ...THREE, 'V2__a.sql': add('edited') };
      await assertFails(() => db.start(edited, validating(true)), 'VERNAL_MIGRATION_CHANGED', 'V2__a.sql');
      assert.doesNotMatch(await db.start(edited, validating(false)), /V2__a/);
      const missing = { ...CREATE, 'V10__b.sql': add('b') };
      await assertFails(() => db.start(missing, validating(true)), 'VERNAL_MIGRATION_CHANGED', 'V2__a.sql');
      await db.start(missing, validating(true, { 'ignore-migration-patterns': '*:missing' }));
      assert.doesNotMatch(await db.start(CREATE, validating(true)), /WARN/, 'a newer release has been there');
    });

    test('placeholders', async (db) => {
      await db.start({ ...CREATE, 'V2__a.sql': add('${kept}') });
      const scripts = { ...CREATE, 'V2__a.sql': add('${kept}'), 'V3__b.sql': add('${who}') };
      const start = (placeholders) => db.start(scripts, { flyway: { placeholders } });
      await assertFails(() => start({ whom: 'x' }), 'VERNAL_BAD_MIGRATION', 'V3__b.sql', '${who}');
      await start({ who: '$& me' });
      assert.deepEqual(await db.names(), ['$& me', '${kept}']);
    });

    test('encoding', async (db) => {
      const scripts = { ...CREATE, 'V2__a.sql': Buffer.from(add('é'), 'latin1') };
      await db.start(scripts, { flyway: { encoding: 'ISO-8859-1' } });
      assert.deepEqual(await db.names(), ['é']);
    });

    test('excluding FlywayAutoConfiguration, by the name that it has in Java', async (db) => {
      const exclude = 'org.springframework.boot.autoconfigure.flyway.FlywayAutoConfiguration';
      await db.start(CREATE, { autoconfigure: { exclude } });
      assert.equal(await db.has('item'), false);
    });

    test('a key that is not supported is refused if it decides what runs, and named if not', async (db) => {
      const start = () => db.start(CREATE, { flyway: { 'sql-migration-prefix': 'M' } });
      await assertFails(start, 'VERNAL_UNSUPPORTED_FLYWAY_KEY', 'spring.flyway.sql-migration-prefix');
      const harmless = { 'sql-migration-prefix': 'V', 'clean-disabled': true };
      assertIncludes(await db.start(CREATE, { flyway: harmless }), 'no effect here: clean-disabled.');
    });

    test('nothing runs while a key is misspelt', async (db) => {
      for (const [key, meant] of [
        ['taget', 'target'],
        ['baselineVerison', 'baseline-version'],
      ]) {
        const start = () => db.start(THREE, { flyway: { [key]: 1 } });
        await assertFails(start, 'VERNAL_UNSUPPORTED_FLYWAY_KEY', `Write spring.flyway.${meant}`);
      }
      assert.equal(await db.has('item'), false);
      await db.start(THREE, { flyway: { baselineVersion: 1, out_of_order: true, 'clean-disable': true } });
    });

    test('callbacks are refused', (db) =>
      assertFails(() => db.start({ ...CREATE, 'afterMigrate.sql': add('a') }), 'VERNAL_BAD_MIGRATION', 'callbacks'));
  },
  ['sqlite'],
);

onEachServer('spring.flyway.schemas', (suite, database) => {
  withEmptyDatabase(suite, database)('is made, and holds the history and the tables', async (db) => {
    const schema = `${new URL(db.url).pathname.slice(1)}_shop`;
    try {
      for (let start = 0; start < 2; start++) await db.start(CREATE, { flyway: { schemas: schema } });
      assert.deepEqual([await db.has(`${schema}.item`), await db.has('item')], [true, false]);
      assert.equal((await history(db, `${schema}.flyway_schema_history`)).at(-1)[4], 'V1__item.sql');
    } finally {
      if (database.dialect === 'mysql') await db.jdbc.execute(`drop schema if exists ${schema}`);
    }
  });
});
