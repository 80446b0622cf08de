import assert from 'node:assert/strict';
import { inspectMappers, many, Mapper, MybatisConfiguration, one, Select } from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { assertIncludes } from '../../../../support/failures.js';
import { captureLogs } from '../../../../support/logs.js';
import { createProject, runProject } from '../../../../support/projects.js';
import { configure } from '../../support.js';

const messagesOf = (configuration, type) => inspectMappers(configuration, [type]).problems.map((it) => it.message);

/** The problems of a method with no decorator, and so no metadata. */
function problemsOf(parameters, sql, { attributes = '', options = {}, fragment = '' } = {}) {
  const type = new Function('one', `return class { find(${parameters}) { return one(); } }`)(one);
  Mapper('t')(type);
  const xml = `<sql id="shared">${fragment}</sql><select id="find" ${attributes}>${sql}</select>`;
  return messagesOf(configure(xml, options), type);
}

test('one start-up reports every broken mapper, and a malformed file once', async () => {
  const project = await createProject(
    {
      'src/main.ts': `import { SpringApplication } from '@vernal/core';
        import { SpringBootApplication } from '@vernal/autoconfigure';
        @SpringBootApplication() class App {}
        await new SpringApplication(App).run();`,
      'src/mappers.ts': `import { affected, Mapper, many, one, Select } from '@vernal/starter-mybatis';
        @Mapper() export class UserMapper {
          insert(user) { return affected(); }
          findById(id) { return one(); }
          search(name, status) { return many(); }
          remove(id) { return one(); }
          @Select('select #{c}') annotated(a, b) { return one(); }
        }
        @Mapper() export class TornMapper { first() { return one(); } second() { return one(); } }`,
      'resources/application.yml': 'mybatis.mapper-locations: classpath:*.xml',
      'resources/TornMapper.xml': '<mapper namespace="x.TornMapper">\n<select id="first">\n</mapper>',
      'resources/UserMapper.xml': `<mapper namespace="x.UserMapper">
        <select id="findById">select * from users where id = #{idd}</select>
        <select id="search">select 1 <if test="staus != null">x</if></select>
        <delete id="remove">delete from users</delete>
        <resultMap id="user" type="map"/><sql id="columns">id</sql>
        <select id="both" resultMap="usr">select <include refid="colums"/></select>
        <update id="out">call f(#{n, mode=OUT, jdbcType=INTEGER})</update>
        <select id="a" resultMap="x.TornMapper.map"><include refid="x.TornMapper.columns"/></select>
        <cache-ref namespace="x.TornMapper"/></mapper>`,
    },
    { dependencies: ['@vernal/starter-jdbc', '@vernal/starter-mybatis'] },
  );
  const { code, output } = await runProject(project);
  assert.equal(code, 1);
  assertIncludes(
    output,
    '9 problems',
    /TornMapper\.xml:\d/,
    'UserMapper.insert',
    /UserMapper\.xml:2: #\{idd\}.*'id'\?/,
    /UserMapper\.xml:3: .*'status'\?/,
    /UserMapper\.remove.*UserMapper\.xml:4/,
    /UserMapper\.xml:6: .*'user'\?/,
    /UserMapper\.xml:6: .*'columns'\?/,
    /UserMapper\.xml:7: .*OUT/,
    /UserMapper\.annotated \(.*mappers\.[jt]s\): #\{c\}/,
  );
});

test("a slip in a lone parameter's name is refused without metadata", () => {
  for (const [parameter, written] of [
    ['id', 'idd'],
    ['id', 'di'],
    ['name', 'nmae'],
    ['name', 'nam'],
    ['userId', 'usrId'],
    ['email', 'emaol'],
  ]) {
    assertIncludes(problemsOf(parameter, `select #{${written}}`).join(), `Did you mean '${parameter}'?`);
  }
});

test('other names for a lone value, and the keys of an object, pass', () => {
  for (const written of ['value', 'userId', 'uid', 'ids', 'ID', 'id2', 'ip', '_parameter']) {
    assert.deepEqual(problemsOf('id', `select #{${written}}`), []);
  }
  assert.deepEqual(problemsOf('form', 'select #{from}, #{to}'), []);
  assert.deepEqual(problemsOf('note', 'select 1 where node = #{node}'), []);
  assert.deepEqual(problemsOf('form', 'select #{from}', { attributes: 'parameterType="map"' }), []);
});

test("a slip in a class's field is refused, and a lesser likeness is a warning", () => {
  class User {
    userName = '';
    email = '';
  }
  const known = { attributes: 'parameterType="com.example.User"', options: { typeAliases: [User] } };
  assertIncludes(problemsOf('user', 'select #{emial}, #{username}', known).join(), "'email'?", "'userName'?");
  const lines = captureLogs();
  assert.deepEqual(problemsOf('user', 'select #{emails}, #{id}', known), []);
  assertIncludes(lines.join(), "'emails' is not a property");
  @Mapper()
  class TypedMapper {
    @Select('select #{user.emial}, #{limit}') find(user: User, limit: number) {
      return many();
    }
  }
  assertIncludes(messagesOf(new MybatisConfiguration(), TypedMapper).join(), 'start-up-report.test.ts', "'email'?");
});

test('a class is known from a result and the name of the parameter', () => {
  class User {
    name = '';
    stage = 0;
    getURL() {
      return '';
    }
  }
  @Mapper('t')
  class UserMapper {
    find(user) {
      return one(User);
    }
  }
  const check = (sql, attributes = '') =>
    messagesOf(configure(`<select id="find" ${attributes}>${sql}</select>`), UserMapper);
  assertIncludes(check('where name = #{nmae} and id = #{id}').join(), "Did you mean 'name'?");
  assert.deepEqual(check('where status = #{state} and id = #{id}'), []);
  assertIncludes(check('#{nmae}, #{id}', 'parameterType="x.User"').join(), "Did you mean 'name'?");
  assert.deepEqual(check('#{URL}', 'parameterType="x.User"'), []);
});

test("a shared fragment's test reads null without parameters, and fails among several", () => {
  const shared = { fragment: '<if test="status != null">where status = #{status}</if>' };
  const sql = 'select 1 <include refid="shared"/>';
  assert.deepEqual(problemsOf('', sql, shared), []);
  assert.deepEqual(problemsOf('id', sql, shared), []);
  assertIncludes(problemsOf('a, b', sql, shared).join(), "'status' in an expression");
  assertIncludes(problemsOf('', sql, { fragment: '#{status}' }).join(), '#{status}');
  assertIncludes(problemsOf('', `select 1 ${shared.fragment}`).join(), '#{status}');
});

test('inspection lists statements and result maps as plain data', () => {
  @Mapper('t')
  class BookMapper {
    find(book, order) {
      return many(Map);
    }
  }
  const configuration = configure(`<resultMap id="book" type="map"><id property="id" column="book_id"/></resultMap>
    <select id="find" parameterType="map" resultMap="book">select 1
    <if test="book != null">#{book.id}</if> order by \${order}</select>`);
  const { statements, resultMaps, problems } = inspectMappers(configuration, [BookMapper]);
  const at = (line) => ({ file: 'T.xml', line });
  assert.deepEqual(problems, []);
  const [{ bodies }] = statements;
  assert.deepEqual(
    bodies.map((body) => body.map((node) => (node.kind === 'text' ? node.text.trim() : node.name))),
    [['select 1', 'if', 'order by ${order}']],
  );
  assert.deepEqual(statements, [
    {
      bodies,
      id: 't.find',
      namespace: 't',
      kind: 'select',
      place: at(2),
      parameterType: 'map',
      resultType: 'map',
      resultMaps: ['t.book'],
      methods: [{ name: 'BookMapper.find', parameters: ['book', 'order'], result: 'many', resultType: 'Map' }],
      references: [
        { name: 'book', member: undefined, kind: 'expression', place: at(3) },
        { name: 'book', member: 'id', kind: 'placeholder', place: at(3) },
        { name: 'order', member: undefined, kind: 'substitution', place: at(3) },
      ],
      substitutions: [{ expression: 'order', place: at(3) }],
      tests: [{ expression: 'book != null', place: at(3) }],
      isComputed: false,
    },
  ]);
  assert.deepEqual(
    resultMaps.map(({ id, mappings }) => [id, mappings[0].kind, mappings[0].column]),
    [['t.book', 'id', 'book_id']],
  );
});

test.run();
