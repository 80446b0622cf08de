import assert from 'node:assert/strict';
import { MybatisConfiguration } from '@vernal/starter-mybatis';

/** Compiles `body` as a select that starts on line 1 of T.xml. `others` are more elements of the mapper. */
export function compile(body, { others = '', ...options } = {}) {
  const configuration = new MybatisConfiguration(options);
  configuration.addMapperXml(`<mapper namespace="t"><select id="s">${body}</select>${others}</mapper>`, 'T.xml');
  return configuration.getMappedStatement('t.s');
}

/** The SQL with single spaces, followed by its values. */
export function render(body, parameter?, options?) {
  const { sql, values } = compile(body, options).getBoundSql(parameter);
  return [sql.replace(/\s+/g, ' '), ...values];
}

const escapeXml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');

export const valueOf = (source, parameter = {}, options?) =>
  render(`<bind name="result" value="${escapeXml(source)}"/>#{result}`, parameter, options)[1];

export function assertValues(parameter, expected, options?) {
  for (const [source, value] of Object.entries(expected))
    assert.deepEqual(valueOf(source, parameter, options), value, source);
}
