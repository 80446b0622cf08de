import assert from 'node:assert/strict';
import { SqlParameterValue } from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../../support/databases.js';
import { assertFails } from '../../../support/failures.js';
import { useDatabase } from '../fixture.js';

process.env.TZ = 'America/Los_Angeles';

onEachDatabase('values', (test, database) => {
  const db = useDatabase(test, database);
  const postgres = database.dialect === 'postgresql';
  const timestamp = postgres ? 'timestamp(3)' : 'datetime(3)';
  const moment = new Date('2024-07-01T23:30:15.123Z');
  let tables = 0;

  async function roundTrip(type, values, jdbc = db.jdbc) {
    const table = `value_${tables++}`;
    await jdbc.update(`create table ${table} (n int, v ${type})`);
    await jdbc.batchUpdate(
      `insert into ${table} values (?, ?)`,
      [...values, null].map((value, n) => [n, value]),
    );
    const read = await jdbc.queryForList(`select v from ${table} order by n`);
    assert.equal(read.pop(), null);
    return read;
  }

  for (const [type, values, expected = values] of [
    ['int', [0, -7, 2147483647]],
    ['bigint', [1, Number.MAX_SAFE_INTEGER, 9007199254740993n, -9223372036854775808n]],
    ['bigint', [5n, true], [5, 1]],
    [
      'decimal(12,2)',
      ['19.90', 3, 0.1, '1.005', '-1234567890.12'],
      ['19.90', '3.00', '0.10', '1.01', '-1234567890.12'],
    ],
    ['double precision', [0.1, -2.5e100, 3]],
    ['float4', [1.1]],
    ['boolean', [true, false]],
    ['varchar(20)', ['', "it's ? \\ 书😀"]],
    ['varchar(20)', [12, undefined, { toJSON: () => '1.50' }], ['12', null, '1.50']],
    ['date', ['2024-02-29', moment], ['2024-02-29', '2024-07-01']],
    ['time', ['13:14:15']],
    [timestamp, [moment, new Date('2024-03-10T02:30:00Z')]],
    [postgres ? 'timestamptz' : 'timestamp(3) null', [moment]],
    [
      postgres ? 'bytea' : 'blob',
      [Buffer.from([0, 255]), new Uint8Array([1, 2, 3]).subarray(1)],
      [Buffer.from([0, 255]), Buffer.from([2, 3])],
    ],
    ['json', [{ a: [1, 'two', null] }, [1, 2], { id: 1234567890123456789n }]],
    ['json', [{ tags: new Set(['a']), by: new Map([['k', 1]]) }], [{ tags: ['a'], by: { k: 1 } }]],
    ['json', ['12', 'a"b', true, 7].map((value) => new SqlParameterValue('JSON', value)), ['12', 'a"b', true, 7]],
    ['varchar(30)', [2 ** 53, 1234567890123456789n], ['9007199254740992', '1234567890123456789']],
  ]) {
    test(`${type} gives ${String(expected[0])}`, async () => assert.deepEqual(await roundTrip(type, values), expected));
  }

  test('a count is a number, and LIMIT takes one', async () => {
    await db.add('a');
    await db.add('b');
    assert.equal(await db.jdbc.queryForObject('select count(*) from item'), 2);
    assert.deepEqual(await db.jdbc.queryForList('select name from item order by name limit ? offset ?', [1, 1]), ['b']);
  });

  test('an array in a list is expanded', async () => {
    for (const name of ['a', 'b', 'c']) await db.add(name);
    const find = (where, values) => db.jdbc.queryForList(`select name from item where ${where} order by name`, values);
    assert.deepEqual(await find('name not in (?) and name <> ?', [['a', 'x'], 'c']), ['b']);
    assert.deepEqual(await find("name in ('b', ?, ?)", [new Set(['a']), 'x']), ['a', 'b']);
    assert.deepEqual(
      await find('(name, 1) in (?)', [
        [
          ['a', 1],
          ['b', 2],
        ],
      ]),
      ['a'],
    );
    const streamed = [];
    for await (const { name } of db.jdbc.queryForStream('select name from item where name in (?)', [['c']]))
      streamed.push(name);
    assert.deepEqual(streamed, ['c']);
  });

  test('an empty list, and a list of objects, delete nothing', async () => {
    await db.add('a');
    for (const [list, reason] of [
      [[], 'an empty list'],
      [[{ name: 'a' }], 'a list of objects'],
    ]) {
      await assertFails(
        () => db.jdbc.update('delete from item where name not in (?)', [list]),
        'VERNAL_UNBINDABLE_VALUE',
        reason,
      );
    }
    assert.deepEqual(await db.names(), ['a']);
  });

  test('a Date that was read finds its row by its microseconds, until it is changed', async () => {
    await db.jdbc.update(`create table stamped (at ${timestamp.replace('3', '6')})`);
    await db.jdbc.update("insert into stamped values ('2024-01-01 00:00:00.123456'), ('2024-01-01 00:00:01')");
    const at = await db.jdbc.queryForObject('select at from stamped order by at limit 1');
    assert.deepEqual(at, new Date('2024-01-01T00:00:00.123Z'));
    const count = () => db.jdbc.queryForObject('select count(*) from stamped where at = ?', [at]);
    assert.equal(await count(), 1);
    at.setUTCSeconds(1, 0);
    assert.equal(await count(), 1);
  });

  test('a SqlParameterValue refuses a type that it does not know', () =>
    assertFails(() => new SqlParameterValue('1.5', 'DECIMAL'), 'VERNAL_UNBINDABLE_VALUE', 'type first'));

  test('an object never becomes SQL', async () => {
    await db.add('a');
    assert.deepEqual(await db.jdbc.query('select * from item where name = ?', [{ name: 1 }]), []);
  });

  test('what cannot be bound is refused by position', async () => {
    for (const value of [
      NaN,
      new Date(NaN),
      () => 1,
      Symbol(),
      Promise.resolve(),
      new Map(),
      new Blob(['a']),
      Infinity,
    ]) {
      await assertFails(() => db.jdbc.query('select ?, ?', [1, value]), 'VERNAL_UNBINDABLE_VALUE', 'Value 2');
    }
  });

  test("the server's clock agrees with bound dates", async () => {
    await db.jdbc.update(`create table clock (at ${timestamp})`);
    await db.jdbc.update('insert into clock values (current_timestamp)');
    assert.ok(Math.abs((await db.jdbc.queryForObject('select at from clock')) - Date.now()) < 600_000);
  });

  for (const [zone, wall] of [
    ['Asia/Shanghai', '2024-07-02 07:30'],
    ['GMT%2B8', '2024-07-02 07:30'],
    ['-03:30', '2024-07-01 20:00'],
  ]) {
    test(`serverTimezone=${zone} decides the clock reading`, () =>
      db.using({ query: `?serverTimezone=${zone}` }, async (jdbc) => {
        assert.deepEqual(await roundTrip(timestamp, [moment], jdbc), [moment]);
        const stored = await jdbc.queryForObject(`select cast(v as char(30)) from value_${tables - 1} where n = 0`);
        assert.equal(stored.slice(0, 16), wall);
        if (database.dialect === 'sqlite') return;
        assert.ok(Math.abs((await jdbc.queryForObject('select localtimestamp')) - Date.now()) < 600_000);
      }));
  }

  if (database.dialect === 'sqlite') return;

  test('decimals stay exact beyond a double, in arithmetic too', async () => {
    await roundTrip('decimal(30,2)', ['12345678901234567890.12']);
    const sum = await db.jdbc.queryForObject(`select v + ? from value_${tables - 1} where n = 0`, [1]);
    assert.equal(sum, '12345678901234567891.12');
  });

  test('a zone with daylight saving keeps instants on both sides of the change', () =>
    db.using({ query: '?serverTimezone=Europe/Berlin' }, async (jdbc) => {
      const instants = [new Date('2024-03-31T00:59:00Z'), new Date('2024-03-31T01:00:00Z'), moment];
      assert.deepEqual(await roundTrip(timestamp, instants, jdbc), instants);
    }));
});
