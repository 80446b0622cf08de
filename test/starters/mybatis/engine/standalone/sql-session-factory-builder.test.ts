import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { Mapper, one, Select, SqlSessionFactoryBuilder } from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails, assertIncludes } from '../../../../support/failures.js';
import { tempFolder } from '../../../../support/folders.js';
import { captureLogs } from '../../../../support/logs.js';

const environment = (
  id,
  url,
  manager = 'JDBC',
  more = '',
) => `<environment id="${id}"><transactionManager type="${manager}"/>
  <dataSource type="POOLED"><property name="driver" value="org.example.Driver"/><property name="url" value="${url}"/>${more}</dataSource></environment>`;
const memory = (...rest) =>
  `<environments default="m">${environment('m', 'jdbc:sqlite::memory:', ...rest)}</environments>`;
const mapper = (namespace, body = '<select id="s" resultType="int">select 1</select>') =>
  `<mapper namespace="${namespace}">${body}</mapper>`;

async function using(body, files, options, work) {
  const folder = tempFolder({
    'package.json': '{"type":"module"}',
    'conf/c.xml': `<configuration>\n${body}</configuration>`,
    ...files,
  });
  const factory = await new SqlSessionFactoryBuilder().build('conf/c.xml', { classpath: [folder], ...options });
  const session = factory.openSession();
  try {
    return await work?.(session, factory);
  } finally {
    await session.close();
    await factory.dataSource.close();
  }
}

onEachDatabase('mybatis-config.xml', (test, database) => {
  test('chooses the environment, and statements by vendor', async () => {
    const size = '<property name="poolMaximumActiveConnections" value="1"/>';
    const body = `<environments default="none">${environment('none', '${absent}')}${environment('test', '${url}', 'JDBC', size)}</environments>
      <databaseIdProvider type="DB_VENDOR"><property name="MySQL" value="mysql"/><property name="Postgre" value="postgresql"/></databaseIdProvider>
      <mappers><mapper resource="T.xml"/></mappers>`;
    const statements = ['mysql', 'postgresql'].map(
      (id) => `<select id="s" databaseId="${id}" resultType="string">select '${id}'</select>`,
    );
    const files = {
      'T.xml': mapper('t', `${statements.join('')}<select id="s" resultType="string">select 'sqlite'</select>`),
    };
    await using(
      body,
      files,
      { environment: 'test', properties: { url: database.url } },
      async (session, { dataSource }) => {
        assert.deepEqual([await session.selectOne('t.s'), dataSource.poolStats().max], [database.dialect, 1]);
      },
    );
  });
});

test("properties: the caller's, then a file's, then the body's, then defaults", async () => {
  const files = {
    'p.properties': 'a=file\nb=file',
    'T.xml': mapper('t', `<select id="s" resultType="string">select '\${a} \${b} \${c} \${d:default}'</select>`),
  };
  for (const source of ['resource="p.properties"', `url="${pathToFileURL(tempFolder(files))}/p.properties"`]) {
    const body = `<properties ${source}><property name="b" value="body"/><property name="c" value="body"/>
      <property name="org.apache.ibatis.parsing.PropertyParser.enable-default-value" value="true"/></properties>
      ${memory()}<mappers><mapper resource="\${file:T.xml}"/></mappers>`;
    assert.equal(
      await using(body, files, { properties: { a: 'caller' } }, (session) => session.selectOne('t.s')),
      'caller file body default',
    );
  }
});

test("a properties file has Java's comments, separators, escapes and continued lines", async () => {
  const lines = ['# no=1 \\', 'a : x#y=z', '  ! no', 'b\\ c one \\', '   two', 'd=\\u00e9\\t\\\\', '', 'e'];
  const body = `<properties resource="p.properties"/>${memory()}`;
  const read = ({ configuration }) => configuration.variables;
  const expected = { a: 'x#y=z', 'b c': 'one two', d: 'é\t\\', e: '' };
  assert.deepEqual(await using(body, { 'p.properties': lines.join('\r\n') }, {}, read), expected);
});

test('settings apply, and those without meaning are logged', async () => {
  const logs = captureLogs();
  const body = `<settings><setting name="useGeneratedKeys" value="true"/><setting name="logImpl" value="SLF4J"/></settings>
    <typeAliases><package name="com.x.domain"/></typeAliases>${memory('JDBC', '<property name="poolTimeToWait" value="1"/>')}`;
  assert.equal(await using(body, {}, {}, (session) => session.configuration.settings.useGeneratedKeys), true);
  assertIncludes(logs.join('\n'), 'no effect: logImpl', 'no effect: poolTimeToWait', 'com.x.domain');
});

test('aliases, handlers, the object factory and plugins are modules or mapped Java names', async () => {
  class Suffix {
    text = '';
    statement({ sql, proceed }) {
      return proceed({ sql: sql + this.text });
    }
  }
  const files = {
    'conf/parts.js': `export class Book { a; b; c; d; made; }
      export class Upper { toDatabase(v) { return v; } fromDatabase(v) { return v.toUpperCase(); } }
      export class Maker { setProperties(p) { this.by = p.by; } create(type) { return Object.assign(new type(), { made: this.by }); } }`,
    'conf/model/shelf.js': 'export class Shelf { a; }',
    'com/x/handlers/twice.js': 'export class Twice { toDatabase(v) { return v; } fromDatabase(v) { return v + v; } }',
    'T.xml': mapper(
      't',
      `<resultMap id="m" type="Tome"><result property="a" column="a" typeHandler="Upper"/>
      <result property="b" column="b" typeHandler="com.x.handlers.Twice"/></resultMap>
      <select id="s" resultMap="m">select 'a' as a, 'b' as b</select><select id="shelf" resultType="shelf">select 1 as a</select>`,
    ),
  };
  const body = `<typeAliases><typeAlias alias="Tome" type="./parts.js#Book"/><typeAlias type="com.x.Plain"/><package name="./model"/></typeAliases>
    <typeHandlers><typeHandler handler="./parts.js#Upper"/><package name="com.x.handlers"/></typeHandlers>
    <objectFactory type="./parts.js#Maker"><property name="by" value="hand"/></objectFactory>
    <plugins><plugin interceptor="com.x.Suffix"><property name="text" value=", 3 as c"/></plugin></plugins>
    ${memory()}<mappers><mapper resource="T.xml"/></mappers>`;
  await using(body, files, { classes: { 'com.x.Suffix': Suffix } }, async (session) => {
    const book = await session.selectOne('t.s');
    assert.deepEqual([book.constructor.name, book.a, book.b, book.c, book.made], ['Book', 'A', 'bb', 3, 'hand']);
    assert.equal((await session.selectOne('t.shelf')).constructor.name, 'Shelf');
  });
});

test('mappers come from a url, a class and a package', async () => {
  @Mapper('com.x.Sums')
  class Sums {
    s() {
      return one(Number);
    }
    @Select('select 2') two() {
      return one(Number);
    }
  }
  const url = pathToFileURL(`${tempFolder({ 'U.xml': mapper('u') })}/U.xml`);
  const files = { 'com/x/Sums.xml': mapper('com.x.Sums'), 'com/y/deep/P.xml': mapper('p') };
  const body = `${memory()}<mappers><mapper url="${url}"/><mapper class="com.x.Sums"/><package name="com.y"/></mappers>`;
  await using(body, files, { classes: { 'com.x.Sums': Sums } }, async (session) => {
    assert.deepEqual(session.configuration.statementIds.toSorted(), ['com.x.Sums.s', 'com.x.Sums.two', 'p.s', 'u.s']);
    assert.equal(await session.getMapper(Sums).s(), 1);
  });
});

test('under MANAGED a session has no transaction of its own', async () => {
  const files = {
    'T.xml': mapper('t', '<update id="make">create table n (a int)</update><select id="s">select a from n</select>'),
  };
  await using(`${memory('MANAGED')}<mappers><mapper resource="T.xml"/></mappers>`, files, {}, async (session) => {
    await session.update('t.make');
    await session.rollback();
    assert.deepEqual(await session.selectList('t.s'), []);
  });
});

test('each mistake is named with its place', async () => {
  const files = {
    'conf/m.js': 'export class Real {}',
    'B.xml': mapper('b', '<select id="s" resultMap="gone">1</select>'),
  };
  const mistakes = [
    [
      '<settings><setting name="cacheEnable" value="true"/></settings>',
      'VERNAL_UNKNOWN_MYBATIS_SETTING',
      "'cacheEnabled'?",
    ],
    ['<plugins><plugin interceptor="com.x.Pager"/></plugins>', 'VERNAL_UNMAPPED_CLASS', 'com.x.Pager'],
    ['<typeHandlers><typeHandler handler="com.x.Json"/></typeHandlers>', 'VERNAL_UNMAPPED_CLASS', 'com.x.Json'],
    ['<plugins><plugin interceptor="./m.js#Reel"/></plugins>', 'VERNAL_UNMAPPED_CLASS', "'Real'?"],
    ['<plugins><plugin interceptor="./gone.js#A"/></plugins>', 'VERNAL_CANNOT_IMPORT', 'gone.js'],
    ['<mappers><mapper resource="Gone.xml"/></mappers>', 'VERNAL_NO_SUCH_RESOURCE', 'Gone.xml'],
    ['<mappers><mapper url="jar:file:/m.jar!/T.xml"/></mappers>', 'VERNAL_BAD_MYBATIS_CONFIG', 'nothing is fetched'],
    ['<mapers/>', 'VERNAL_BAD_MYBATIS_CONFIG', "'mappers'?"],
  ];
  for (const [body, code, text] of mistakes)
    await assertFails(() => using(body + memory(), files), code, 'conf/c.xml:2', text);
  await assertFails(
    () => using(`${memory()}<mappers><mapper resource="B.xml"/></mappers>`, files),
    'VERNAL_NO_SUCH_RESULT_MAP',
    'B.xml:1',
  );
  await assertFails(() => using(memory(), {}, { environment: 'x' }), 'VERNAL_BAD_MYBATIS_CONFIG', "no environment 'x'");
  await assertFails(
    () => using(memory('JDBC', '<property name="password" value="${pw}"/>')),
    'VERNAL_BAD_MYBATIS_CONFIG',
    '${pw}',
  );
  await assertFails(() => using(''), 'VERNAL_BAD_MYBATIS_CONFIG', 'no <environments>');
});

test.run();
