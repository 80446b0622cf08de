import assert from 'node:assert/strict';
import fc from 'fast-check';
import { onEachDatabase } from '../../../support/databases.js';
import { useDatabase } from '../fixture.js';
import { awkwardText, bytes, fraction, instant, wholeNumber } from './arbitraries.js';

/** A value as a person would write it, in a session with the server's defaults. */
function literal(value, dialect) {
  if (value === null) return 'null';
  if (typeof value === 'string') {
    if (dialect === 'sqlite' && value.includes('\0')) return `cast(x'${Buffer.from(value).toString('hex')}' as text)`;
    return `'${dialect === 'mysql' ? value.replace(/['\\]/g, '\\$&') : value.replaceAll("'", "''")}'`;
  }
  if (Buffer.isBuffer(value)) {
    return dialect === 'postgresql' ? `'\\x${value.toString('hex')}'::bytea` : `x'${value.toString('hex')}'`;
  }
  if (!(value instanceof Date)) return value < 0 ? `(${value})` : String(value);
  const text = value
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z$/, '');
  return { mysql: `timestamp '${text}'`, postgresql: `timestamptz '${text}'`, sqlite: `'${text}'` }[dialect];
}

function statementsOf(dialect) {
  const text = awkwardText(dialect);
  const number = fc.oneof(wholeNumber, fraction);
  const small = fc.integer({ min: 0, max: 4 });
  const anything = fc.oneof(text, number, instant, bytes, fc.boolean(), fc.constant(null));
  const code = fc.oneof(text, fc.constantFrom('01067', '1067', 'secret'));
  // PostgreSQL has no literal number that compares with text.
  const codeOrNumber = dialect === 'postgresql' ? code : fc.oneof(code, fc.constantFrom(0, 1067));
  const greatest = dialect === 'sqlite' ? 'max' : 'greatest';
  return [
    ['select ?', anything],
    ['select ?, ? as second', anything, anything],
    [`select ${greatest}(?, ?)`, number, number],
    [`select ${greatest}(?, ?)`, text, text],
    [`select ${greatest}(?, ?)`, instant, instant],
    ['select coalesce(?, ?)', fc.option(number), number],
    ['select ? + ?, 5-?', fraction, number, fraction],
    ['select ? / ?', number, fc.integer({ min: 1, max: 9 })],
    ['select abs(?), length(?)', number, fc.oneof(text, bytes)],
    ['select case when ? then ? else ? end', fc.boolean(), number, number],
    ['select price * ? from kept order by id', fc.oneof(small, fraction)],
    ['select small * ? from kept order by id', fc.integer({ min: -99_999, max: 99_999 })],
    ['select id from kept where code = ? order by id', codeOrNumber],
    ['select id from kept where code in (?, ?) order by id', code, code],
    ['select id from kept where small > ? or small = ? order by id', number, number],
    ['select id from kept where price between ? and ? order by id', number, number],
    ['select id from kept where seen < ? order by id', instant],
    ['select id from kept where ? is null or id = ? order by id', fc.option(number), small],
    ['select id from kept order by id limit ? offset ?', small, small],
    ['select substr(code, ?, ?) from kept order by id', small, small],
    ['select v from (select ? as v union all select ?) t order by v', number, number],
    ['update kept set note = ? where id = 1', fc.oneof(code, wholeNumber, fc.constant(null))],
    ['update kept set small = case id when ? then ? else ? end', small, small, small],
    ['update kept set price = price + ? where id = ?', fraction, small],
  ];
}

async function outcome(jdbc, sql, values) {
  try {
    const { rows, affected } = await jdbc.execute(sql, values);
    return { rows, affected, table: affected > 0 ? await jdbc.query('select * from kept order by id') : undefined };
  } catch (error) {
    return { failed: error.code };
  }
}

async function fill(jdbc, dialect) {
  const time = dialect === 'mysql' ? 'datetime(3)' : 'timestamp(3)';
  await jdbc.update(`create temporary table kept
    (id int, code varchar(20), small smallint, price decimal(12, 2), seen ${time}, note varchar(200))`);
  await jdbc.update(`insert into kept values (1, '01067', 1, 19.90, '1999-12-31 23:59:59', ''),
    (2, 'secret', 300, 0.10, '2024-02-29 12:00:00', ''), (3, '1067', -7, -5, '5000-01-01 00:00:00', '')`);
}

onEachDatabase('a statement with values', (test, database) => {
  const db = useDatabase(test, database);
  const { dialect } = database;
  const one = { maximumPoolSize: 1 };

  for (const where of ['outside', 'inside']) {
    test(`gives what it gives with literals, whatever ran before, ${where} a transaction`, () =>
      db.using(one, (bound, dataSource) =>
        db.using(one, async (written) => {
          await fill(bound, dialect);
          await fill(written, dialect);
          const call = fc.oneof(
            ...statementsOf(dialect).map(([sql, ...values]) => fc.tuple(fc.constant(sql), ...values)),
          );
          const inTransaction = async (sql, values) => {
            const connection = await dataSource.getConnection();
            try {
              await connection.begin();
              const result = await connection.execute(sql, values);
              await connection.commit();
              return result;
            } finally {
              connection.release();
            }
          };
          const runner = where === 'outside' ? bound : { execute: inTransaction, query: (sql) => bound.query(sql) };
          let failures = 0;
          for (const [sql, ...values] of fc.sample(call, { seed: where.length, numRuns: 700 })) {
            const literals = values.map((value) => literal(value, dialect));
            const withLiterals = sql.replace(/\?/g, () => literals.shift());
            const expected = await outcome(written, withLiterals);
            assert.deepEqual(await outcome(runner, sql, values), expected, withLiterals);
            if (expected.failed) failures++;
          }
          assert.ok(failures < 35, `${failures} statements fail either way, and so show little`);
        }),
      ));
  }

  const settings = {
    mysql: [
      "sql_mode = 'NO_BACKSLASH_ESCAPES'",
      "sql_mode = 'ANSI'",
      ...['gbk', 'big5', 'sjis', 'latin1', 'utf8mb3', 'binary'].map((name) => `names ${name}`),
      'names utf8mb4 collate utf8mb4_unicode_ci',
      "names gbk, sql_mode = 'NO_BACKSLASH_ESCAPES'",
      'character_set_connection = ascii',
    ],
    postgresql: ['standard_conforming_strings = off'],
    sqlite: [],
  }[dialect];

  for (const setting of [undefined, ...settings]) {
    test(`keeps its shape and its text, ${setting ?? 'by default'}`, () =>
      db.using(one, async (jdbc) => {
        await jdbc.update(
          `create temporary table said (n int, v text)${dialect === 'mysql' ? ' charset utf8mb4' : ''}`,
        );
        if (setting) await jdbc.execute(`set ${setting}`);
        const hex = dialect === 'postgresql' ? "encode(convert_to(v, 'utf8'), 'hex')" : 'hex(v)';
        const property = fc.asyncProperty(awkwardText(dialect), awkwardText(dialect), async (first, second) => {
          await jdbc.update('delete from said');
          assert.equal(await jdbc.update('insert into said values (1, ?), (?, ?)', [first, 2, second]), 2);
          const stored = await jdbc.queryForList(`select ${hex} from said order by n`);
          assert.deepEqual(
            stored.map((digits) => Buffer.from(String(digits), 'hex').toString()),
            [first, second],
          );
          assert.equal(await jdbc.queryForObject('select count(*) from said where n = 1 and v = ?', [first]), 1);
        });
        await fc.assert(property, { seed: 3, numRuns: 60 });
      }));
  }
});
