import assert from 'node:assert/strict';
import fc from 'fast-check';
import { onEachDatabase } from '../../../support/databases.js';
import { useDatabase } from '../fixture.js';
import { awkwardText } from './arbitraries.js';

const quoted = (text) => `'${text.replaceAll("'", "''")}'`;
const some = (...literals) => fc.constantFrom(...literals);
const integers = (bits, least = -(2n ** BigInt(bits - 1))) =>
  fc.bigInt({ min: least, max: least + 2n ** BigInt(bits) - 1n }).map(String);
const doubles = fc
  .double({ noNaN: true, noDefaultInfinity: true, min: -1e300, max: 1e300 })
  .filter(Boolean)
  .map(String);
const floats = fc.float({ noNaN: true, min: Math.fround(1e-30), max: Math.fround(1e30) }).map(String);
const decimals = fc.tuple(integers(60), fc.nat(999_999_999)).map(([whole, part]) => `${whole}.${part}`);
const hex = fc.uint8Array({ maxLength: 9 }).map((array) => Buffer.from(array).toString('hex'));
// The literals are the test's own, so they leave out what the databases spell differently.
const texts = awkwardText('postgresql').map((text) => quoted(text.replaceAll('\\', '')));
const times = (first, last) =>
  fc
    .tuple(fc.date({ min: new Date(first), max: new Date(last), noInvalidDate: true }), fc.nat(999))
    .map(([date, micros]) => date.toISOString().replace('T', ' ').replace('Z', String(micros).padStart(3, '0')));
const timestamps = fc.oneof(times('0001-01-02', '0099-12-30'), times('1800-01-01', '9999-12-30')).map(quoted);
const days = timestamps.map((text) => `${text.slice(0, 11)}'`);
const documents = fc
  .tuple(integers(64), decimals, fc.nat())
  .chain(([id, price, n]) => some(`{"id": ${id}, "in": [${n}, null, {"a": "é"}]}`, `[${id}, ${price}]`, '[1.0]', '{}'))
  .map(quoted);
const shape = (text, srid = 0) => `st_geomfromtext('${text}', ${srid})`;

const COLUMNS = {
  mysql: {
    tinyint: integers(8),
    'tinyint(1)': some('0', '1', '7'),
    'mediumint unsigned zerofill': integers(24, 0n),
    int: integers(32),
    bigint: integers(64),
    'bigint unsigned': integers(64, 0n),
    'decimal(40, 9)': decimals,
    float: fc.oneof(floats, some('3.402823466e38')),
    double: doubles,
    'bit(1)': some('0', '1'),
    'bit(12)': integers(12, 0n),
    year: some('1901', '2155', '0'),
    date: days,
    'time(6)': some("'-838:59:59'", "'00:00:00.000001'", "'25:10:00.5'"),
    'datetime(6)': timestamps,
    'timestamp(6) null': times('1970-01-03', '2038-01-01').map(quoted),
    'varchar(200)': fc.oneof(texts, integers(64).map(quoted)),
    'text charset latin1': some("'é ß €'"),
    'binary(9)': hex.map((digits) => `x'${digits}'`),
    blob: hex.map((digits) => `x'${digits}'`),
    "enum('2', '1', 'a')": some("'1'", "'2'", "'a'"),
    "set('a', 'b')": some("''", "'a,b'"),
    json: documents,
    geometry: some(
      shape('point(1.5 -2)', 4326),
      shape('linestring(0 0, 1 1)'),
      shape('multipoint(0 0, 1 1)'),
      shape('polygon((0 0, 4 0, 4 4, 0 0))'),
      shape('geometrycollection(point(1 1), linestring(0 0, 2 2))'),
    ),
  },
  postgresql: {
    smallint: integers(16),
    int: integers(32),
    bigint: integers(64),
    numeric: fc.oneof(decimals, some("'NaN'", "'Infinity'")),
    real: fc.oneof(floats, some("'NaN'", "'-Infinity'")),
    'double precision': fc.oneof(doubles, some("'NaN'", "'Infinity'", "'-0'")),
    money: some("'12.34'"),
    boolean: some('true', 'false'),
    'bit(3)': some("b'101'"),
    text: fc.oneof(texts, integers(64).map(quoted)),
    'char(30)': some("'a'"),
    bytea: hex.map((digits) => `'\\x${digits}'`),
    date: fc.oneof(days, some("'infinity'", "'0044-03-15 BC'")),
    time: some("'24:00:00'", "'01:02:03.000004'"),
    timetz: some("'01:02:03+05:30'"),
    interval: some("'1 year 2 mons -3 days 04:05:06.000007'"),
    timestamp: fc.oneof(timestamps, some("'infinity'", "'-infinity'", "'0001-02-29 01:02:03 BC'", "'12024-01-01'")),
    timestamptz: fc.oneof(timestamps, some("'-infinity'", "'4000-01-01 BC'", "'290000-01-01'")),
    uuid: fc.uuid().map(quoted),
    inet: some("'::1'", "'10.0.0.0/8'"),
    xml: some('\'<a b="1"/>\''),
    tsvector: some("'a:1 b'"),
    int4range: some("'[1,5)'", "'empty'"),
    point: some("'(1.5,-2)'"),
    circle: some("'<(1,2),3>'"),
    box: some("'(1,1),(0,0)'"),
    jsonb: fc.oneof(documents, some("'true'", "'9007199254740993'", "'[1e30]'")),
    mood: some("'calm'"),
    positive: some('7'),
    pair: some("row(1, 'a b')"),
    'int[]': some("'{}'", "'{{1,2},{3,NULL}}'"),
    'bigint[]': integers(64).map((digits) => `'{${digits}}'`),
    'numeric[]': decimals.map((digits) => `'{${digits},NaN}'`),
    'float8[]': some("'{0.1,NaN,Infinity}'"),
    'boolean[]': some("'{t,f}'"),
    'text[]': fc.tuple(texts, texts).map(([a, b]) => `array[${a}, ${b}, 'NULL', '', null, '{\\"}']`),
    'bytea[]': hex.map((digits) => `array['\\x${digits}'::bytea]`),
    'date[]': some("'{2024-02-29,infinity}'"),
    'timestamp[]': timestamps.map((text) => `array[${text}::timestamp, 'infinity']`),
    'timestamptz[]': timestamps.map((text) => `array[${text}::timestamptz]`),
    'interval[]': some("'{1 day,-00:00:01.5}'"),
    'point[]': some('array[point(1, 2)]'),
    'jsonb[]': some(`array['[1, [2]]', '"a"', '{"id": 1234567890123456789}']::jsonb[]`),
    'mood[]': some("'{}'", '\'{calm,"so so",NULL}\''),
    'positive[]': some("'{1,2}'"),
  },
  sqlite: {
    integer: integers(64),
    real: fc.oneof(doubles, some('9e999', '-9e999')),
    'decimal(12, 2)': some('19.9', '-3', '0.05'),
    boolean: some('0', '1'),
    text: fc.oneof(texts, integers(64).map(quoted)),
    blob: hex.map((digits) => `x'${digits}'`),
    date: days,
    datetime: timestamps.filter((text) => !text.endsWith("000'")),
    json: documents.filter((text) => !text.includes('{"id')),
  },
};

onEachDatabase('read, write, read', (test, database) => {
  const db = useDatabase(test, database);
  const { dialect } = database;
  let tables = 0;

  test.before(async () => {
    if (dialect !== 'postgresql') return;
    await db.jdbc.execute(`create type mood as enum ('calm', 'so so'); create domain positive as int check (value > 0);
      create type pair as (n int, s text)`);
  });

  /** What the database holds, in a form that loses nothing on its way here. */
  function storedForm(type) {
    if (dialect === 'postgresql') return 'v::text';
    if (dialect === 'sqlite') return type === 'json' ? 'json(v)' : 'quote(v)';
    if (type === 'json') return "replace(cast(v as char), ' ', '')";
    return type === 'float' ? 'v + 0e0' : 'hex(cast(v as binary))';
  }

  async function survives(jdbc, type, literals) {
    const table = `column_${tables++}`;
    await jdbc.update(`create table ${table} (n int, copy int, v ${type})`);
    const samples = [...new Set(fc.sample(literals, { seed: 5, numRuns: 20 }))];
    await jdbc.update(`insert into ${table} values ${samples.map((literal, n) => `(${n}, 0, ${literal})`).join()}`);
    const select = (what, copy) => jdbc.queryForList(`select ${what} from ${table} where copy = ? order by n`, [copy]);
    const read = await select('v', 0);
    for (const [n, value] of read.entries()) await jdbc.update(`insert into ${table} values (?, 1, ?)`, [n, value]);
    assert.deepEqual(await select('v', 1), read);
    assert.deepEqual(await select(storedForm(type), 1), await select(storedForm(type), 0));
  }

  for (const [type, literals] of Object.entries(COLUMNS[dialect])) {
    test(`leaves ${type} as it was`, () => survives(db.jdbc, type, literals));
  }

  test('leaves the types of one product as they were', async () => {
    if (dialect === 'mysql' && database.mariadb) await survives(db.jdbc, 'uuid', fc.uuid({ version: 4 }).map(quoted));
    else if (dialect === 'mysql') await survives(db.jdbc, 'vector(2)', some("to_vector('[1.1, -2]')"));
    else await survives(db.jdbc, dialect === 'sqlite' ? '' : 'oid', some('7'));
  });

  // Before standard time, its offset had seconds.
  test('leaves times as they were in a zone with a history', () =>
    db.using({ query: '?serverTimezone=America/New_York' }, (jdbc) =>
      survives(
        jdbc,
        { mysql: 'datetime(6)', postgresql: 'timestamptz', sqlite: 'datetime' }[dialect],
        COLUMNS.sqlite.datetime,
      ),
    ));
});
