import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../support/databases.js';
import { assertFails, assertIncludes } from '../../../support/failures.js';
import { add, CREATE, withEmptyDatabase } from './fixture.js';

const append = (letter) => `update item set name = name || '${letter}';`;

onEachDatabase(
  'The names of migrations',
  (suite, database) => {
    const test = withEmptyDatabase(suite, database);

    test('versions are compared part by part, as numbers', async (db) => {
      const versions = ['1.1', '1_2', '1.10', '002', '10', '9007199254740992', '9007199254740993'];
      const scripts = versions.map((version, index) => [`V${version}__${9 - index}.sql`, append(index)]);
      await db.start({ 'V1__item.SQL': CREATE['V1__item.sql'] + add(''), ...Object.fromEntries(scripts) });
      assert.deepEqual(await db.names(), ['0123456']);
    });

    test('two files of one version stop the start before anything runs', async (db) => {
      const start = () => db.start({ ...CREATE, 'V2__a.sql': add('a'), 'V2.0__b.sql': add('b') });
      await assertFails(start, 'VERNAL_BAD_MIGRATION', 'V2__a.sql', 'V2.0__b.sql');
      assert.equal(await db.has('item'), false);
    });

    test('unless the history has both', async (db) => {
      await db.start({ ...CREATE, 'V2__a.sql': add('a') });
      await db.jdbc.update("insert into knex_migrations (name, batch) values ('V2__b.sql', 1)");
      await db.start({ ...CREATE, 'V2__a.sql': add('a'), 'V2__b.sql': add('b'), 'V3__c.sql': add('c') });
      assert.deepEqual(await db.names(), ['a', 'c']);
    });

    test('the way down never runs', async (db) => {
      await db.start({
        ...CREATE,
        'U1__item.sql': 'drop table item;',
        '2_a.up.sql': add('a'),
        '2_a.down.sql': 'delete from item;',
        'V3__b.sql': `${add('b')}\n-- //@UNDO\ndelete from item;`,
        'V4__c.sql': `insert into item values ('\n-- //@UNDO\n');`,
      });
      assert.deepEqual(await db.names(), ['\n-- //@UNDO\n', 'a', 'b']);
    });

    test('what is passed over is named', async (db) => {
      const skipped = ['rollback/V3__prices.sql', 'V4__nosuffix', 'V5__space.sql '];
      const scripts = { ...CREATE, ...Object.fromEntries(skipped.map((name) => [name, add('a')])) };
      const log = await db.start({ ...scripts, 'V2__b.sql': `${add('b')}\n-- Down Migration\n${add('c')}` });
      assertIncludes(log, ...skipped.map((name) => `${name} is not run`), 'V2__b.sql:2 begins the way down');
      assertIncludes(await db.start({ '../migrations/V1__a.sql': '' }), 'Name the folder db/migration');
    });

    test('a module that forgets to run its queries is not recorded', async (db) => {
      const start = (body) => db.start({ ...CREATE, 'V2__a.cjs': `exports.up = async (knex) => { ${body} };` });
      const insert = "knex('item').insert({ name: knex.raw('?', ['a']) })";
      for (const query of [insert, "knex.schema.dropTable('item')", "knex.raw('delete from item')"]) {
        await assertFails(() => start(query), 'VERNAL_MIGRATION_FAILED', "'await' or 'return'");
      }
      assertIncludes(await start(`await ${insert}; ${insert};`), 'V2__a.cjs builds a query that it does not run');
      assert.deepEqual(await db.names(), ['a']);
    });

    test('a script that is late runs with a warning, as in knex', async (db) => {
      const scripts = { ...CREATE, 'V3__c.sql': add('c') };
      await db.start(scripts);
      assertIncludes(await db.start({ ...scripts, 'V2__b.sql': add('b') }), 'V2__b.sql runs out of order');
      assert.deepEqual(await db.names(), ['b', 'c']);
    });
  },
  ['sqlite'],
);

onEachDatabase('The history of migrations', (suite, database) => {
  const test = withEmptyDatabase(suite, database);

  test('a renamed script does not run again, and another under its version stops the start', async (db) => {
    await db.start({ ...CREATE, 'V2__a.sql': add('a') });
    assertIncludes(await db.start({ ...CREATE, 'V02__better.sql': add('a') }), 'was applied as V2__a.sql');
    await assertFails(() => db.start({ ...CREATE, 'V2__b.sql': add('b') }), 'VERNAL_MIGRATION_CHANGED', 'V2__b.sql');
    assert.deepEqual(await db.names(), ['a']);
  });

  test('a script that was only given another version does not run again', async (db) => {
    const applied = { ...CREATE, 'V2__a.sql': add('a') };
    await db.start(applied);
    await assertFails(() => db.start({ ...CREATE, 'V3__a.sql': add('a') }), 'VERNAL_MIGRATION_CHANGED', 'V2__a.sql');
    await db.start({ ...applied, 'V3__a.sql': add('a') });
    assert.deepEqual(await db.names(), ['a', 'a']);
  });

  test('a comment without an end is refused', async (db) => {
    for (const end of [';', '']) {
      const start = () =>
        db.start({ ...CREATE, 'V2__a.sql': `insert into item values ('a')${end}\n/* oops\n${add('b')}` });
      await assertFails(start, 'VERNAL_MIGRATION_FAILED', 'V2__a.sql:2: this comment has no end');
    }
    await db.start({ ...CREATE, 'V2__a.sql': `${add('a')} /* closed */` });
    assert.deepEqual(await db.names(), ['a']);
  });

  test('a module that runs its queries gets no warning', async (db) => {
    const up = `exports.up = async (knex) => {
      await knex.schema.createTable('item', (table) => { table.increments(); table.string('name').defaultTo(knex.raw("'a'")); });
      await knex.schema.alterTable('item', (table) => table.integer('rank'));
      await knex.schema.alterTable('item', (table) => table.dropColumn('rank'));
      await knex.transaction((trx) => trx('item').insert({ name: 'a' }, ['id']));
      await knex('item').insert({ name: 'b' }, ['id']);
      await knex.batchInsert('item', [{ name: 'c' }]);
      await knex('item').update({ name: 'd' }).whereIn('name', knex.select(knex.raw("'c'")));
    };`;
    assert.doesNotMatch(await db.start({ 'V1__item.cjs': up }), /WARN/);
    assert.deepEqual(await db.names(), ['a', 'b', 'd']);
  });

  test('an edit is named, and other line ends are not', async (db) => {
    const text = `-- é\n${add('a')}\n`;
    await db.start({ ...CREATE, 'V2__a.sql': text });
    for (const saved of [text.replaceAll('\n', '\r\n'), `\uFEFF${text}`, text.trimEnd()]) {
      assert.doesNotMatch(await db.start({ ...CREATE, 'V2__a.sql': saved }), /V2__a/);
    }
    assertIncludes(await db.start({ ...CREATE, 'V2__a.sql': add('b') }), 'V2__a.sql has been edited');
    assert.deepEqual(await db.names(), ['a']);
  });

  test('an empty file runs once it has content', async (db) => {
    assertIncludes(await db.start({ ...CREATE, 'V2__a.sql': ' \n' }), 'V2__a.sql is empty');
    await db.start({ ...CREATE, 'V2__a.sql': add('a') });
    assert.deepEqual(await db.names(), ['a']);
  });

  test('a repeatable script runs last, and again when it changes', async (db) => {
    for (const name of ['a', 'a', 'b', 'b', 'a']) await db.start({ 'R__fill.sql': add(name), ...CREATE });
    assert.deepEqual(await db.names(), ['a', 'a', 'b']);
  });
});
