import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import {
  BadSqlGrammarError,
  DataIntegrityViolationError,
  DuplicateKeyError,
  executeStatement,
} from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../support/databases.js';
import { assertFails } from '../../support/failures.js';
import { useDatabase } from './fixture.js';

onEachDatabase('statements', (test, database) => {
  const db = useDatabase(test, database, { maximumPoolSize: 1 });
  const run = (...args) => executeStatement(db.dataSource, ...args);

  test('counts the rows inserted, matched and deleted', async () => {
    assert.equal(await db.jdbc.update("insert into item (name) values ('a'), ('b');"), 2);
    assert.equal(await db.jdbc.update('update item set name = name'), 2);
    assert.equal((await run('select * from item')).affected, 0);
    assert.equal(await db.jdbc.update('delete from item where name = ?', ['a']), 1);
  });

  test('gives generated keys in row order', async () => {
    const sql = 'insert into item (name) values (?), (?), (?) -- three';
    const keys = [
      ...(await db.jdbc.updateForKeys(sql, ['c', 'a', 'b'])),
      ...(await db.jdbc.updateForKeys(sql, ['f', 'e', 'd'], 'id')),
    ];
    const ids = new Map((await run('select name, id from item')).rows);
    assert.deepEqual(
      keys,
      [...'cabfed'].map((name) => ids.get(name)),
    );
  });

  test('finds a key that is not the first column, and invents none', async () => {
    await run(`create table late (name varchar(9), id ${db.key})`);
    await run('create table keyless (name varchar(9))');
    assert.deepEqual(await db.jdbc.updateForKeys("insert into late (name) values ('a')"), [1]);
    assert.deepEqual(await db.jdbc.updateForKeys("insert into keyless values ('a')"), []);
    const given = await db.jdbc.updateForKeys("insert into late values ('b', 50), ('c', 90)");
    assert.deepEqual(given, database.dialect === 'mysql' ? [] : [50, 90]);
  });

  test('keeps one columns array for a statement, until its table changes', async () => {
    await run('create table growing (a int)');
    await run('insert into growing values (1)');
    assert.equal((await run('select * from growing')).columns, (await run('select * from growing')).columns);
    await run('alter table growing add b int');
    assert.deepEqual(await db.jdbc.query('select * from growing'), [{ a: 1, b: null }]);
    if (database.dialect === 'sqlite') return;
    await db.using({}, (other) => other.update('alter table growing add c int'));
    assert.deepEqual(await db.jdbc.query('select * from growing'), [{ a: 1, b: null, c: null }]);
  });

  test('leaves a ? in literals, names and comments alone', async () => {
    const name = database.dialect === 'mysql' ? '`b?`' : '"b?"';
    const row = await db.jdbc.queryForMap(`select 'it''s?;' as a, /* ? */ ? as ${name} -- ?`, ['x']);
    assert.deepEqual(row, { a: "it's?;", 'b?': 'x' });
  });

  test('runs the idioms of mappers', async () => {
    await db.add('abc');
    const sql = "select name from item where name like concat('%', ?, '%') and (? is null or id = ?)";
    assert.deepEqual(await db.jdbc.queryForList(sql, ['b', null, null]), ['abc']);
  });

  test('refuses the wrong number of values, and more than the protocol can carry', async () => {
    await assertFails(() => run('select ?, ?', [1]), 'VERNAL_BAD_STATEMENT', '2 placeholders', '1 values');
    await assertFails(() => run(' ; '), 'VERNAL_BAD_STATEMENT', 'empty');
    if (database.dialect === 'mysql') return;
    const many = Array(65_536).fill(1);
    await assertFails(() => run(`select 1 where 1 in (${many.map(() => '?')})`, many), 'VERNAL_BAD_STATEMENT', 'limit');
  });

  test('shares values out among several statements', async () => {
    const sql =
      'create table if not exists pair (n int); insert into pair values (?); select n from pair where n = ?; select 7';
    const mysql = database.dialect === 'mysql';
    if (mysql) await assertFails(() => run(sql, [1, 1]), 'VERNAL_BAD_STATEMENT', 'allowMultiQueries');
    const result = await db.using({ query: mysql ? '?allowMultiQueries=true' : '' }, (jdbc) =>
      jdbc.execute(sql, [4, 4]),
    );
    assert.deepEqual([result.rows, result.moreResults[0].rows], [[[4]], [[7]]]);
  });

  test('translates errors, and keeps values out of them and their causes', async () => {
    await db.add('s3cret');
    const duplicate = await assertFails(() => db.add('s3cret'), 'VERNAL_DUPLICATE_KEY', 'insert into item');
    assert.ok(duplicate instanceof DuplicateKeyError && duplicate.cause instanceof Error);
    const mistyped = await run('insert into item values (?, ?)', ['s3cret', 'x']).catch((error) => error);
    assert.ok(mistyped instanceof DataIntegrityViolationError);
    assert.doesNotMatch(inspect([duplicate, mistyped], { depth: 9 }), /s3cret/);
    await assertFails(() => db.add(null), 'VERNAL_DATA_INTEGRITY_VIOLATION');
    await assert.rejects(run('selec 1'), BadSqlGrammarError);
    await assert.rejects(run('select * from absent'), BadSqlGrammarError);
  });

  test('queryForObject wants exactly one row', async () => {
    await assertFails(() => db.jdbc.queryForObject('select name from item'), 'VERNAL_EMPTY_RESULT');
    await db.add('a');
    assert.equal(await db.jdbc.queryForObject('select name from item', [], (row) => row.name + '!'), 'a!');
    await db.add('b');
    await assertFails(() => db.jdbc.queryForObject('select name from item'), 'VERNAL_INCORRECT_RESULT_SIZE', '2');
  });

  test('a transaction begun by a statement does not reach the next borrower', async () => {
    await run('begin');
    await db.add('a');
    await db.within({}, (status) => status.setRollbackOnly());
    assert.deepEqual(await db.names(), ['a']);
  });

  if (database.dialect === 'postgresql') {
    test('keeps the JSON operators, arrays and numbered placeholders', async () => {
      const sql = `select d ? 'a', d ? ?, d ?? 'z', d ?| array['a'], d ?& ?, d @? '$.a', ?||'y', $q$?$q$, 2 = any(?)
        from (select ?::jsonb as d) t`;
      const { rows } = await run(sql, ['a', ['a', 'z'], 'x', [1, 2], { a: 1 }]);
      assert.deepEqual(rows, [[true, true, false, true, false, true, 'xy', '?', true]]);
      assert.deepEqual((await run('select $1::int, array[1::int8]', [3])).rows, [[3, [1]]]);
    });
  }

  if (database.dialect === 'mysql') {
    test('gives every result set of a procedure', async () => {
      await run('create procedure two(n int) begin select n as a; if n > 0 then select n + 1 as b; end if; end');
      const { columns, rows, moreResults } = await run('{call two(?)}', [1]);
      assert.deepEqual(
        [columns, rows, moreResults],
        [[{ name: 'a' }], [[1]], [{ columns: [{ name: 'b' }], rows: [[2]] }]],
      );
    });

    test('steps keys by auto_increment_increment', () =>
      db.using({ query: '?sessionVariables=auto_increment_increment=5' }, async (jdbc) => {
        const keys = await jdbc.updateForKeys("insert into item (name) values ('a'), ('b')");
        assert.deepEqual(keys, await jdbc.queryForList('select id from item order by name'));
        assert.equal(keys[1] - keys[0], 5);
      }));

    test('sessionVariables cannot make a plain write vanish', async () => {
      await db.using({ query: '?sessionVariables=autocommit=0' }, (jdbc) =>
        jdbc.update("insert into item (name) values ('a')"),
      );
      assert.deepEqual(await db.names(), ['a']);
    });

    test('an upsert that changes nothing counts 1, or 0 with useAffectedRows', async () => {
      const upsert = "insert into item (name) values ('a') on duplicate key update name = name";
      await db.add('a');
      assert.equal(await db.jdbc.update(upsert), 1);
      assert.equal(await db.using({ query: '?useAffectedRows=true' }, (jdbc) => jdbc.update(upsert)), 0);
    });
  }
});
