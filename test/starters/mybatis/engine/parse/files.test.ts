import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { MybatisConfiguration } from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { assertFails } from '../../../../support/failures.js';
import { tempFolder } from '../../../../support/folders.js';

const mapper = (body) => `<mapper namespace="t">\n${body}\n</mapper>`;
const select = (sql) => mapper(`<select id="s">${sql}</select>`);
const doctype = (subset) => `<!DOCTYPE mapper [${subset}]>\n`;

function statementOf(source, options) {
  const configuration = new MybatisConfiguration(options);
  configuration.addMapperXml(source, 'T.xml');
  configuration.validate();
  return configuration.getMappedStatement('t.s');
}
const sqlOf = (source, options) => statementOf(source, options).getBoundSql({ a: 'x' }).sql;

test('no DOCTYPE is fetched, and no external entity is read', async () => {
  const requests = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const url = `http://127.0.0.1:${server.address().port}`;
    assert.equal(sqlOf(`<!DOCTYPE mapper PUBLIC "-//x//EN" "${url}/m.dtd">${select('1')}`), '1');
    assert.equal(sqlOf(doctype(`<!ENTITY % p SYSTEM "${url}/p"> %p;`) + select('1')), '1');
    for (const target of [`${url}/e`, pathToFileURL(`${tempFolder({ 'e.txt': 'marker' })}/e.txt`)]) {
      const source = doctype(`<!ENTITY e SYSTEM "${target}">`) + select('&e;');
      await assertFails(() => sqlOf(source), 'VERNAL_BAD_XML_ENTITY', 'T.xml:3', 'never read');
    }
    await fetch(`${url}/last`);
    assert.deepEqual(requests, ['/last']);
  } finally {
    server.close().closeAllConnections();
  }
});

test('internal entities are written out, and lines keep their numbers', async () => {
  const subset = `<!-- <!ENTITY c "no"> --><!ENTITY c "id,\nname"><!ENTITY t 'a == "x"'>
    <!ENTITY w '<if test="&t;">where &c;</if>'>`;
  const source = doctype(subset) + select(`&c; <![CDATA[&c;]]> &w;`).replace('<select', '<sql id="f">&c;</sql><select');
  assert.equal(sqlOf(Buffer.from(source)).replace(/\s+/g, ' '), 'id, name &c; where id, name');
  assert.equal(statementOf(source).place.line, 5);
  await assertFails(() => sqlOf(select('&nbsp;')), 'VERNAL_MALFORMED_XML', 'T.xml:2', 'nbsp');
});

test('the schema style works', () => {
  const root = `<mapper xmlns="http://mybatis.org/schema/mybatis-mapper" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://mybatis.org/schema/mybatis-mapper mybatis-mapper.xsd"`;
  assert.equal(sqlOf(select('1').replace('<mapper', root)), '1');
});

test('a BOM, UTF-16 and CRLF give the same statement', () => {
  const sql = "select '日本' -- note\nfrom t";
  const text = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${select(sql)}`;
  const wide = () => Buffer.from(`\uFEFF${text('UTF-16')}`, 'utf16le');
  const narrow = [`\uFEFF${text('UTF-8')}`, text('UTF-8').replaceAll('\n', '\r\n')].map((each) => Buffer.from(each));
  for (const bytes of [...narrow, wide(), wide().swap16()]) {
    assert.deepEqual([sqlOf(bytes), statementOf(bytes).place.line], [sql, 3]);
  }
});

test('a declared code page is read, and an undeclared one refused', async () => {
  const samples = [
    ['GBK', 'd6d0cec4', '中文'],
    ['EUC-KR', 'c7d1b1db', '한글'],
    ['Shift_JIS', '955c8ea6', '表示'],
  ];
  for (const [encoding, hex, expected] of samples) {
    const raw = Buffer.from(hex, 'hex').toString('latin1');
    for (const body of [select(raw), doctype(`<!ENTITY e "${raw}">`) + select('&e;')]) {
      assert.equal(sqlOf(Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>${body}`, 'latin1')), expected);
    }
    await assertFails(() => sqlOf(Buffer.from(select(raw), 'latin1')), 'VERNAL_BAD_ENCODING', 'T.xml:2');
  }
});

test('size, nesting and entities have limits', async () => {
  await assertFails(() => sqlOf(select(' '.repeat(8 * 1024 * 1024))), 'VERNAL_FILE_TOO_LARGE', 'T.xml');
  for (const depth of [127, 50_000]) {
    await assertFails(
      () => sqlOf(select('<trim>'.repeat(depth) + '</trim>'.repeat(depth))),
      'VERNAL_NESTING_TOO_DEEP',
      '128',
    );
  }
  const levels = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');
  await assertFails(
    () => sqlOf(doctype(`<!ENTITY e0 "">${levels}`) + select('&e9;')),
    'VERNAL_BAD_XML_ENTITY',
    'limit',
  );
  await assertFails(() => sqlOf(doctype('<!ENTITY e "&e;">') + select('&e;')), 'VERNAL_BAD_XML_ENTITY', 'itself');
});

test('includes that go round, or double at each step, are refused', () => {
  const include = (id) => `<include refid="${id}"/>`;
  const using = (fragments) => () => sqlOf(mapper(`${fragments}<select id="s">${include('f0')}</select>`));
  assert.throws(using(`<sql id="f0">${include('f1')}</sql><sql id="f1">${include('f0')}</sql>`), /T.xml:2.*f0.*f1.*f0/);
  const doubling = Array.from({ length: 40 }, (_, n) => `<sql id="f${n}">${include(`f${n + 1}`).repeat(2)}</sql>`);
  assert.throws(using(`${doubling.join('')}<sql id="f40">${'x'.repeat(1000)}</sql>`), /T.xml:2.*longer than/);
});

test('an id may be repeated for other databases, and has no dot but its namespace', async () => {
  const body =
    '<select id="s" databaseId="a">1</select><select id="t.s">2</select><select id="s" databaseId="b">3</select>';
  assert.deepEqual(
    ['a', 'b', 'c', undefined].map((databaseId) => sqlOf(mapper(body), { databaseId })),
    ['1', '3', '2', '2'],
  );
  await assertFails(() => sqlOf(mapper(`${body}<select id="s">4</select>`)), 'VERNAL_DUPLICATE_MAPPER_ID');
  await assertFails(() => sqlOf(mapper('<select id="u.s">1</select>')), 'VERNAL_BAD_MAPPER_XML', 'T.xml:2', 'dot');
});

test('a <parameterMap> says what each ? is', async () => {
  const using = (sql) =>
    statementOf(
      mapper(`<select id="s" parameterMap="p">${sql}</select>
    <parameterMap id="p" type="map"><parameter property="b" jdbcType="INTEGER"/><parameter property="a"/></parameterMap>`),
    );
  const { sql, values } = using("select ?, '?', ?").getBoundSql({ a: 1, b: 2 });
  assert.deepEqual([sql, values], ["select ?, '?', ?", [2, 1]]);
  await assertFails(() => using('select ?'), 'VERNAL_BAD_MAPPER_XML', '2 parameters');
});

test.run();
