import assert from 'node:assert/strict';
import { test } from 'uvu';
import { createProject, runProject } from '../../../../support/projects.js';

const shared = (value, map = 'row') => `<mapper namespace="shared"><sql id="value">${value}</sql>
  <resultMap id="${map}" type="map"><result property="${map}" column="n"/></resultMap></mapper>`;
const books = (more = '', map = 'row') => `<mapper namespace="BookMapper"><cache/>${more}
  <select id="value">select <include refid="shared.value"/></select>
  <resultMap id="outer" type="map"><id property="id" column="id"/><association property="inner" resultMap="shared.${map}"/></resultMap>
  <select id="nested" resultMap="outer" useCache="false">select 1 as id, 7 as n</select></mapper>`;

const MAIN = `import assert from 'node:assert/strict';
  import fs from 'node:fs';
  import { setTimeout } from 'node:timers/promises';
  import { SpringBootApplication } from '@vernal/autoconfigure';
  import { SpringApplication } from '@vernal/core';
  import { configureLogging } from '@vernal/core/support';
  import { Mapper, one, Select, SqlSessionTemplate } from '@vernal/starter-mybatis';
  @Mapper() class BookMapper {
    value() { return one(Number); }
    nested() { return one(); }
    @Select('<script>select <include refid="shared.value"/></script>') annotated() { return one(Number); }
  }
  @SpringBootApplication() class App {}
  const context = await new SpringApplication(App).run();
  const mapper = context.getBean(BookMapper);
  const template = context.getBean(SqlSessionTemplate);
  const lines = [];
  configureLogging({ write: (line) => lines.push(line) });
  const write = (name, text) => {
    const file = new URL('../resources/mappers/' + name, import.meta.url);
    fs.mkdirSync(new URL('.', file), { recursive: true });
    if (text === undefined) return fs.rmSync(file);
    fs.writeFileSync(new URL(file + '.tmp'), text);
    fs.renameSync(new URL(file + '.tmp'), file);
  };
  async function save(files) {
    lines.length = 0;
    for (const [name, text] of Object.entries(files)) write(name, text);
    while (lines.length === 0) await setTimeout(10);
    return lines.join();
  }`;

async function run(steps) {
  const project = await createProject(
    {
      'src/main.ts': `${MAIN}\n${steps}\nconsole.log('all steps ran');`,
      'resources/application.yml': 'mybatis: { reload: true, mapper-locations: "classpath:mappers/**/*.xml" }',
      'resources/mappers/Shared.xml': shared(1),
      'resources/mappers/Books.xml': books(),
    },
    { dependencies: ['@vernal/starter-jdbc', '@vernal/starter-mybatis'] },
  );
  const { code, output } = await runProject(project);
  assert.equal(code, 0, output);
  assert.match(output, /all steps ran/);
}

const text = JSON.stringify;

test('edits reach injected mappers, past the cache, and the process ends without close()', () =>
  run(`assert.equal(await mapper.value(), 1);
    await save({ 'Shared.xml': ${text(shared(2))} });
    assert.deepEqual([await mapper.value(), await mapper.annotated()], [2, 2]);

    await save({ 'new/More.xml': '<mapper namespace="more"><select id="n" resultType="int">select 5</select></mapper>' });
    assert.equal(await template.selectOne('more.n'), 5);
    await save({ 'new/More.xml': undefined });
    await assert.rejects(template.selectOne('more.n'), { code: 'VERNAL_NO_SUCH_STATEMENT' });

    const begun = template.configuration.getMappedStatement('BookMapper.nested');
    await save({ 'Shared.xml': ${text(shared(2, 'renamed'))}, 'Books.xml': ${text(books('', 'renamed'))} });
    assert.deepEqual(await mapper.nested(), { id: 1, inner: { renamed: 7 } });
    assert.deepEqual(await template.selectOne(begun), { id: 1, inner: { row: 7 } });`));

test('a broken edit is reported and changes nothing, and close() ends the watching', () =>
  run(`assert.match(await save({ 'Shared.xml': '<mapper namespace="shared"><sql>' }), /last good.*Shared.xml:1/);
    assert.equal(await mapper.annotated(), 1);
    const renamed = ${text(books().replace('id="value"', 'id="valeu"'))};
    assert.match(await save({ 'Shared.xml': ${text(shared(3))}, 'Books.xml': renamed }), /BookMapper.value.*'valeu'/);
    assert.equal(await mapper.value(), 1);
    await save({ 'Books.xml': ${text(books())} });
    assert.equal(await mapper.value(), 3);

    await context.close();
    write('Shared.xml', ${text(shared(4))});
    await setTimeout(500);
    assert.equal(template.configuration.getMappedStatement('BookMapper.value').getBoundSql().sql.at(-1), '3');`));

test.run();
