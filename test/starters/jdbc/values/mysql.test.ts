import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { inspect } from 'node:util';
import { onEachDatabase } from '../../../support/databases.js';
import { assertFails } from '../../../support/failures.js';
import { useDatabase } from '../fixture.js';

onEachDatabase(
  'literals',
  (test, database) => {
    const db = useDatabase(test, database, { maximumPoolSize: 1 });
    const status = async (name) => Number((await db.jdbc.queryForMap('show session status like ?', [name])).Value);

    test('ordinary statements are not prepared', async () => {
      const before = await status('Com_stmt_prepare');
      await db.add('a');
      await db.jdbc.query('select count(*), max(name) from item where name = ? limit ?', ['a', 1]);
      assert.equal(await status('Com_stmt_prepare'), before);
    });

    test('may stand where the server takes no parameter', async () => {
      await db.add('a');
      await db.add('b');
      await db.jdbc.execute('alter table item comment ?', ["C:\\ 书's"]);
      assert.equal((await db.jdbc.queryForMap('show table status like ?', ['item'])).Comment, "C:\\ 书's");
      assert.equal(
        await db.jdbc.queryForObject('select group_concat(name order by name separator ?) from item', ['\\']),
        'a\\b',
      );
    });

    test('do not run together with their neighbours', async () => {
      assert.deepEqual(await db.jdbc.queryForList('select?from dual where?and 5--?=2', ['a', 1, -3]), ['a']);
    });

    test('are not joined with an alias in quotes', async () => {
      assert.deepEqual(await db.jdbc.query(`select ? 'a', ? "b"`, ['x', 'y']), [{ a: 'x', b: 'y' }]);
    });

    test('a boolean is one in JSON', async () => {
      assert.deepEqual(await db.jdbc.queryForObject("select json_object('on', ?)", [false]), { on: false });
    });

    test('cannot end a comment that the server skips', async () => {
      const sql = 'select 1 /*!99999 , ? */ /*!50000 , ? */';
      assert.deepEqual((await db.jdbc.execute(sql, ['*/ , 2 -- ', '*/'])).rows, [[1, '*/']]);
    });

    test("keep the connection's collation", () =>
      db.using({ query: '?connectionCollation=utf8mb4_unicode_ci' }, async (jdbc) => {
        await db.add('书\\x');
        assert.equal(
          await jdbc.queryForObject("select count(*) from item where name like concat('%', ?, '%')", ['书\\\\']),
          1,
        );
      }));

    test('stay out of labels', async () => {
      const sql = "select ?, upper( ? ), ? + 1, case when ? then 'y' end, ? is null, ? named, (?) `b`, ? as c";
      const { columns } = await db.jdbc.execute(sql, Array(8).fill('id'));
      assert.deepEqual(
        columns.map(({ name }) => name),
        ['?', 'upper( ? )', '? + 1', "case when ? then 'y' end", '? is null', 'named', 'b', 'c'],
      );
    });

    test('stay out of the labels of a derived table', async () => {
      assert.deepEqual(await db.jdbc.query('select *, lower(?) from (select ?, 1 as n) t', ['A', 'b']), [
        { '?': 'b', n: 1, 'lower(?)': 'a' },
      ]);
    });

    test('stay out of errors', async () => {
      for (const [sql, values] of [
        ['select * form item where name = ?', ["hunter2's"]],
        ['select * from item limit ?', ['hunter2']],
        ['select id from item order by ?', [77077]],
        ['select ? + ?', [9223372036854775807n, 77077]],
      ]) {
        const error = await db.jdbc.query(sql, values).catch((thrown) => thrown);
        assert.ok(error.vendorCode);
        assert.doesNotMatch(inspect(error, { depth: 5 }), /hunter2|77077/);
      }
      await assertFails(
        () => db.jdbc.query('select * form item where name = ?', ['x']),
        'VERNAL_BAD_SQL_GRAMMAR',
        "near 'form item where name = ?",
      );
    });

    test('a limit may be text', async () => {
      await db.add('a');
      await db.add('b');
      assert.deepEqual(await db.jdbc.queryForList('select name from item order by name limit ?, ?', ['1', ' 1']), [
        'b',
      ]);
    });

    test("a window's count may be text, and a missing offset is none", async () => {
      await db.add('a');
      const sql = `select ntile(?) over (order by id), lag(item.id, ?) over (order by id),
        count(*) over (order by id rows between ? preceding and current row) from item limit 1 offset ?`;
      assert.deepEqual((await db.jdbc.execute(sql, ['2', '1', '1', null])).rows, [[1, null, 1]]);
    });

    test('the statement is read by the rules of the sql_mode', () =>
      db.using({ query: '?allowMultiQueries=true', maximumPoolSize: 1 }, async (jdbc) => {
        await jdbc.execute("/*!40101 set sql_mode = 'NO_BACKSLASH_ESCAPES' */; set @a = ?", ['\\']);
        assert.deepEqual((await jdbc.execute("select 'a\\', ?, '?', @a", ['b\\'])).rows, [['a\\', 'b\\', '?', '\\']]);
        await jdbc.execute("prepare reset_mode from 'set sql_mode = ''ANSI_QUOTES'''; execute reset_mode");
        assert.deepEqual(await jdbc.query('select ? as "a\\", ? as b', ['\\', 2]), [{ 'a\\': '\\', b: 2 }]);
      }));

    test('a procedure does not change how later values are written', async () => {
      await db.jdbc.execute(
        "create procedure meddle() begin set sql_mode = 'NO_BACKSLASH_ESCAPES'; set names gbk; end",
      );
      await db.jdbc.execute('call meddle()');
      assert.equal(await db.jdbc.queryForObject('select hex(?)', ['中\\']), 'E4B8AD5C');
    });

    test('values too large to be doubled travel as parameters, and nothing stays prepared', async () => {
      const packet = await db.jdbc.queryForObject('select @@max_allowed_packet');
      const [image, text] = [randomBytes(Math.ceil(packet * 0.3)), "'".repeat(packet * 0.3) + '书'];
      await db.jdbc.execute('create temporary table scan (id int, image longblob, body longtext charset utf8mb4)');
      await db.jdbc.update('insert into scan values (?, ?, ?)', [1, image, text]);
      const stored = await db.jdbc.queryForMap('select image, body from scan');
      assert.ok(stored.image.equals(image) && stored.body === text);
      assert.equal(await status('Com_stmt_close'), await status('Com_stmt_prepare'));
    });

    test('a statement may have more than 65,535 values', async () => {
      assert.equal(
        await db.jdbc.queryForObject('select 69999 in (?)', [Array.from({ length: 70_000 }, (_, n) => n)]),
        1,
      );
    });

    test('a FLOAT keeps all its digits, in a stream and after a change of type too', async () => {
      await db.jdbc.execute('create table place (latitude int)');
      assert.deepEqual(await db.jdbc.queryForList('select latitude from place'), []);
      await db.using({}, (other) => other.execute('alter table place modify latitude float'));
      await db.jdbc.update('insert into place values (?)', [37.77493]);
      for (let run = 0; run < 2; run++) {
        assert.deepEqual(await db.jdbc.queryForList('select latitude from place'), [37.77493]);
        const streamed = [];
        for await (const row of db.jdbc.queryForStream('select latitude as l from place')) streamed.push(row);
        assert.deepEqual(streamed, [{ l: 37.77493 }]);
      }
    });

    test('a query with effects runs once, though it gives a FLOAT', async () => {
      await db.jdbc.execute('create table reading (v float)');
      await db.jdbc.update('insert into reading values (16777215)');
      await db.jdbc.execute('set @n = 0');
      assert.deepEqual(await db.jdbc.query('select @n := @n + 1 as n, v from reading'), [{ n: 1, v: 16777215 }]);
    });

    test('a geometry that was changed is not written back as it was', async () => {
      await db.jdbc.execute('create table pin (at point)');
      await db.jdbc.update('insert into pin values (point(1, 2))');
      const at = await db.jdbc.queryForObject('select at from pin');
      assert.deepEqual(at, { x: 1, y: 2 });
      at.x = 5;
      await assert.rejects(db.jdbc.update('update pin set at = ?', [at]), /geometry/i);
    });

    test('keys from 2^63 on, and negative ones, come back as they are', async () => {
      await db.jdbc.execute(
        'create table huge (id bigint unsigned auto_increment primary key) auto_increment = 9223372036854775900',
      );
      await db.jdbc.execute('create table signed_key (id int auto_increment primary key)');
      assert.deepEqual(await db.jdbc.updateForKeys('insert into huge values (null), (null)'), [
        9223372036854775900n,
        9223372036854775901n,
      ]);
      assert.deepEqual(await db.jdbc.updateForKeys('insert into huge values (?)', [2n ** 63n]), [2n ** 63n]);
      assert.deepEqual(await db.jdbc.updateForKeys('insert into signed_key values (?)', [-5]), [-5]);
    });

    test('dates that no calendar has are not moved to another day', () =>
      db.using({ query: "?sessionVariables=sql_mode=''", maximumPoolSize: 1 }, async (jdbc) => {
        await jdbc.execute('create temporary table vague (at datetime)');
        await jdbc.update("insert into vague values ('0000-00-00'), ('2024-00-00')");
        assert.deepEqual(await jdbc.queryForList('select at from vague order by at'), [null, '2024-00-00 00:00:00']);
        await assertFails(
          () => jdbc.update('insert into vague values (?)', [new Date(1.7e15)]),
          'VERNAL_UNBINDABLE_VALUE',
          '9999',
        );
      }));
  },
  ['mysql'],
);
