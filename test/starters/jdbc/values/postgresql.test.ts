import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../support/databases.js';
import { assertFails } from '../../../support/failures.js';
import { useDatabase } from '../fixture.js';

onEachDatabase(
  'typed parameters',
  (test, database) => {
    const db = useDatabase(test, database, { maximumPoolSize: 1 });
    const ask = (sql, values) => db.jdbc.queryForObject(sql, values);
    const elsewhere = (sql) => db.using({}, (other) => other.execute(sql));
    const places = { 'outside a transaction': (work) => work(), 'in a transaction': (work) => db.within({}, work) };
    let tables = 0;

    for (const [text, expected] of [
      ['2024-02-29 23:59:58', '2024-02-29T23:59:58.000Z'],
      ['1969-01-01 01:02:03.05', '1969-01-01T01:02:03.050Z'],
      ['2024-01-01 01:02:03.123999', '2024-01-01T01:02:03.123Z'],
      ['0099-01-01 01:02:03', '0099-01-01T01:02:03.000Z'],
      ['12024-01-01 01:02:03', '+012024-01-01T01:02:03.000Z'],
      ['2024-01-01 01:02:03 BC', '-002023-01-01T01:02:03.000Z'],
    ]) {
      test(`reads ${text}`, async () => {
        const { rows } = await db.jdbc.execute(`select timestamp '${text}', timestamptz '${text}'`);
        assert.deepEqual(rows, [[new Date(expected), new Date(expected)]]);
      });
    }

    for (const [where, run] of Object.entries(places)) {
      test(`a number is a number, and text only where nothing else fits, ${where}`, () =>
        run(async () => {
          await db.add(42);
          const sql = 'select greatest(?, ?) from item where lower(name) = ? and ? = name and name in (?, ?)';
          assert.equal(await ask(sql, [9, 10, 42, 42, 42, 'x']), 10);
          assert.equal(await ask('select ? || ?', [1, 2]), '12');
          assert.equal(await ask('select name from item where name = ? limit 1 offset ? * ?', [42, 0, 5]), '42');
          assert.equal(await ask("select '[10, 20]'::jsonb -> ?", [0]), 10);
          assert.equal(await ask('select count(*) from item where id = ? or id > ?', [2 ** 40, 0.5]), 1);
          assert.deepEqual(await ask("select jsonb_build_object('n', ?, 's', ?, 'b', ?)", [1, 'a', true]), {
            n: 1,
            s: 'a',
            b: true,
          });
          assert.deepEqual(
            await ask("select ? - interval '1 day'", [new Date('2024-03-01Z')]),
            new Date('2024-02-29Z'),
          );
          assert.deepEqual(await db.jdbc.queryForList('select n + 1 from unnest(?) n', [[1, 2 ** 40]]), [
            2,
            2 ** 40 + 1,
          ]);
        }));

      test(`another instance may add and widen columns, ${where}`, async () => {
        const table = `visit_${tables++}`;
        await db.jdbc.execute(
          `create table ${table} (id serial primary key, zip int, day date, size real, n int, tag varchar(3))`,
        );
        const insert = `insert into ${table} (zip, day, size, n, tag) values (?, ?, ?, ?, ?)`;
        const visit = (values) =>
          run(async () => {
            const [id] = await db.jdbc.updateForKeys(insert, values);
            await db.jdbc.update(`update ${table} set size = ? where zip = ?`, [values[2], values[0]]);
            return db.jdbc.queryForMap(`select * from ${table} where id = ? and zip = ?`, [id, values[0]]);
          });
        // Often enough for each to stay prepared.
        for (let times = 0; times < 3; times++) await visit([10115, '2024-01-01', 0.5, 1, 'a']);
        await elsewhere(`alter table ${table} alter zip type text, alter day type timestamp, alter size type float8,
          alter n type bigint, alter tag type text, add colour text`);
        assert.equal((await visit([10115, '2024-01-01', 0.5, 1, 'a'])).zip, '10115');
        const wide = {
          zip: '01067',
          day: new Date('2024-05-05T10:11:12Z'),
          size: 0.1234567890123,
          n: 2 ** 40,
          tag: 'longer',
        };
        assert.deepEqual(await visit(Object.values(wide)), { id: 5, ...wide, colour: null });
      });
    }

    test('the usual batch statements take numbers, and text beside them', async () => {
      await db.jdbc.execute('create table line (id int, amount numeric, note text)');
      await db.jdbc.update('insert into line (id, amount) select ?, ? union all select ?, ?', [1, 0.5, 2, 3]);
      await db.jdbc.update('update line set amount = case id when 1 then ? else ? end', ['2.25', 2]);
      await db.jdbc.update('update line set note = case id when 1 then ? else ? end', ['none', 0]);
      assert.deepEqual((await db.jdbc.execute('select * from line order by id')).rows, [
        [1, '2.25', 'none'],
        [2, '2', '0'],
      ]);
    });

    test('a Date in a text column is in ISO form', async () => {
      await db.add(new Date('2024-02-29T13:14:15Z'));
      assert.deepEqual(await db.names(), ['2024-02-29T13:14:15.000+00:00']);
    });

    test('a statement that runs again stays prepared, within the limit', () =>
      db.using({ query: '?preparedStatementCacheQueries=2', maximumPoolSize: 1 }, async (jdbc) => {
        for (const n of [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]) await jdbc.query(`select ${n} from item where id = ?`, [n]);
        const kept = await jdbc.queryForList('select statement from pg_prepared_statements order by 1');
        assert.ok(kept.length <= 3 && kept.at(-1).startsWith('select 5'), kept.join());
        await jdbc.execute('deallocate all');
        assert.deepEqual(await jdbc.query('select 5 from item where id = ?', [5]), []);
      }));

    test('a mistake is reported as it is, and the statement works once it is mended', async () => {
      const sql = 'select greatest(?, ?) from late';
      await assertFails(
        () => db.within({}, () => ask(sql, [9, 10])),
        'VERNAL_BAD_SQL_GRAMMAR',
        '"late" does not exist',
      );
      await elsewhere('create table late as select 1');
      assert.equal(await ask(sql, [9, 10]), 10);
    });

    test('NaN goes only into a float, and an infinity into a float or a time', async () => {
      await db.jdbc.execute('create table measure (n int, exact numeric, label text)');
      for (const column of ['n', 'exact', 'label']) {
        for (const value of [NaN, Infinity]) {
          await assertFails(
            () => db.jdbc.update(`insert into measure (${column}) values (?)`, [value]),
            'VERNAL_UNBINDABLE_VALUE',
          );
        }
      }
    });

    test('an array is an SQL array or JSON, as its column is', async () => {
      await db.jdbc.execute(
        "create type shade as enum ('light', 'dark'); create table post (a shade[], b jsonb, c text)",
      );
      await db.jdbc.update('insert into post values (?, ?, ?)', [['dark'], ['dark'], ['dark']]);
      assert.deepEqual(await db.jdbc.query('select * from post where a && ?', [['light', 'dark']]), [
        { a: ['dark'], b: ['dark'], c: '["dark"]' },
      ]);
    });

    test('the generated key is never a value that the caller gave', async () => {
      await db.jdbc.execute(`create sequence ids start 500;
        create table invoice (tenant int, id int default nextval('ids'), primary key (tenant, id));
        create table country (code text primary key, id int generated always as identity (start 7));
        create view invoices as select * from invoice; create view open_invoices as select id, tenant from invoices`);
      assert.deepEqual(await db.jdbc.updateForKeys('insert into invoice (tenant) values (?)', [1]), [500]);
      assert.deepEqual(await db.jdbc.updateForKeys('insert into open_invoices (tenant) values (?)', [1]), [501]);
      assert.deepEqual(await db.jdbc.updateForKeys('insert into country (code) values (?)', ['kr']), [7]);
    });

    test('a stream may read what a statement changes', async () => {
      for (const sql of [
        'delete from item returning name',
        'with gone as (delete from item returning name) select * from gone',
      ]) {
        await db.add('a');
        const rows = [];
        for await (const row of db.jdbc.queryForStream(sql)) rows.push(row);
        assert.deepEqual([rows, await db.names()], [[{ name: 'a' }], []]);
      }
    });
  },
  ['postgresql'],
);
