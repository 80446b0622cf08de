import assert from 'node:assert/strict';
import { inspectMappers, Lang, Mapper, one, Select } from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { assertFails, assertIncludes } from '../../../../support/failures.js';
import { configure } from '../../support.js';

class ColonDriver {
  createSqlSource(script) {
    return script.replace(/:(\w+)/g, '#{$1}');
  }
}

function render(configuration, id, parameter) {
  const { sql, values } = configuration.getMappedStatement(id).getBoundSql(parameter);
  return [sql.replace(/\s+/g, ' '), ...values];
}

test('lang names a driver, which sees fragments and elements', () => {
  const xml = `<sql id="w"><if test="a &lt; 2">where a &lt; :a</if></sql>
    <select id="s" lang="com.example.ColonDriver">select 1 <include refid="w"/></select>`;
  for (const options of [{ languageDrivers: [new ColonDriver()] }, { typeAliases: [ColonDriver] }]) {
    assert.deepEqual(render(configure(xml, options), 't.s', { a: 1 }), ['select 1 where a < ?', 1]);
  }
});

test('the default driver serves statements that name none', () => {
  const configuration = configure('<select id="s">select :a</select><select id="x" lang="XML">select :a</select>', {
    languageDrivers: { colon: new ColonDriver() },
    defaultScriptingLanguage: 'colon',
  });
  assert.deepEqual(render(configuration, 't.s', 1), ['select ?', 1]);
  assert.deepEqual(render(configuration, 't.x', 1), ['select :a']);
});

test('a driver may make the text for each call', () => {
  const configuration = configure('<select id="s">select</select>');
  configuration.setDefaultLanguageDriver({
    createSqlSource: (script) => (parameter) => `${script} ${parameter.a ? '#{a}' : 'null'}`,
  });
  assert.deepEqual(render(configuration, 't.s', { a: 4 }), ['select ?', 4]);
  assert.deepEqual(render(configuration, 't.s', {}), ['select null']);
});

test('what @Lang translates is checked', () => {
  @Mapper()
  class ColonMapper {
    @Select('select :first, :secnd') @Lang(ColonDriver) find(first, second) {
      return one();
    }
  }
  assertIncludes(inspectMappers(configure(''), [ColonMapper]).problems[0].message, "Did you mean 'second'?");
});

test('an unknown driver and a failing one are named with the place', async () => {
  const check = (lang, colon) => () =>
    configure(`<select id="s" lang="${lang}">1</select>`, { languageDrivers: { colon } }).validate();
  await assertFails(check('colom', new ColonDriver()), 'VERNAL_NO_SUCH_LANGUAGE_DRIVER', 'T.xml:1', "'colon'?");
  await assertFails(check('colon', { createSqlSource() {} }), 'VERNAL_LANGUAGE_DRIVER_FAILED', 'T.xml:1');
  await assertFails(check('colon', {}), 'VERNAL_BAD_LANGUAGE_DRIVER');
});

test.run();
