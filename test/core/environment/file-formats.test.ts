import assert from 'node:assert/strict';
import path from 'node:path';
import { inspect } from 'node:util';
import { bind, Environment, loadPropertySources, Resource } from '@vernal/core';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';

const load = (name, content) =>
  new Environment(loadPropertySources(new Resource(path.join(tempFolder({ [name]: content }), name), name)));
const valuesOf = (environment) =>
  Object.fromEntries(environment.listProperties().map(({ key, value }) => [key, value]));

test('a YAML scalar keeps its text', () => {
  const values = valuesOf(
    load('a.yml', 'a: 0123\nb: 1.10\nc: NO\nd: 12:30\ne: ~\nf: "null"\ng: !!int 5\nh: []\ni: {}'),
  );
  assert.deepEqual(values, { a: '0123', b: '1.10', c: 'NO', d: '12:30', e: '', f: 'null', g: '5', h: '' });
});

test('own keys win over merged ones, later documents over earlier, and each value knows its line', () => {
  const environment = load(
    'a.yml',
    'base: &b\n  x: 1\n  y: 1\nmain:\n  y: 2\n  <<: *b\nz: 1\n---\nz:\n  2\nl:\n- a\n- b',
  );
  const found = ['main.x', 'main.y', 'z', 'l[1]'].map(
    (key) => `${environment.getProperty(key)} ${environment.getOrigin(key)}`,
  );
  assert.deepEqual(found, ['1 a.yml:2', '2 a.yml:5', '2 a.yml:9', 'b a.yml:13']);
});

test('reads the .properties format', () => {
  const environment = load('a.properties', '# c\na b\nc\\:d = \\u00e9\\t, \\\n   e\nl[]=x, y\n#---\na: later\n');
  assert.deepEqual(valuesOf(load('a.properties', 'l[]=x, y\ne')), { 'l[0]': 'x', 'l[1]': 'y', e: '' });
  assert.equal(environment.getProperty('c:d'), 'é\t, e');
  assert.equal(environment.getProperty('a'), 'later');
  assert.equal(environment.getOrigin('l[1]').line, 5);
});

test('files give the same values however they were saved', async () => {
  for (const name of ['a.yml', 'a.properties']) {
    const text = '\uFEFFa: café 中文\r\nb: x\r\n';
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
      assert.deepEqual(valuesOf(load(name, bytes)), { a: 'café 中文', b: 'x' });
    }
  }
  const latin1 = Buffer.from('a: café', 'latin1');
  assert.equal(load('a.properties', latin1).getProperty('a'), 'café');
  await assertFails(() => load('a.yml', latin1), 'VERNAL_BAD_ENCODING', 'a.yml:1');
});

for (const [kind, line] of Object.entries({
  'a tab': '\tpassword: hunter2',
  'a second colon': '  password: hunter2: x',
  'a reserved character': '  password: @hunter2',
  'a tag': '  password: !hunter2',
  'an alias': '  password: *hunter2',
  'a bad escape': '  password: "\\hunter2"',
  'an open quote': '  password: "hunter2',
  'an open bracket': '  password: [hunter2',
  'a bad block header': '  password: |hunter2',
  'a duplicate key': '  user: hunter2',
})) {
  test(`YAML with ${kind} names the line and not its value`, async () => {
    const text = `db:\n  user: shop\n${line}\n  host: db\nother: 1\nlast: 2\n`;
    const error = await assertFails(() => load('a.yml', text), 'VERNAL_BAD_YAML', 'a.yml:3:');
    assert.doesNotMatch(inspect(error), /hunter2/);
  });
}

test('refuses what is not configuration', async () => {
  await assertFails(() => load('a.yml', 'just text'), 'VERNAL_BAD_YAML', 'a.yml:1');
  await assertFails(() => load('a.properties', '\npath=C:\\users'), 'VERNAL_BAD_PROPERTIES', 'a.properties:2');
  await assertFails(() => load('a.conf', 'a=1'), 'VERNAL_UNKNOWN_CONFIG_FORMAT', 'a.conf');
});

test('refuses files beyond the limits', async () => {
  const aliases = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`);
  await assertFails(() => load('a.yml', ['a0: &a0 x', ...aliases].join('\n')), 'VERNAL_CONFIG_TOO_LARGE', 'a.yml');
  await assertFails(() => load('a.yml', 'a: &a [*a]'), 'VERNAL_NESTING_TOO_DEEP', 'a.yml:1');
  for (const depth of [60, 10_000]) {
    await assertFails(() => load('a.yml', `a: ${'['.repeat(depth)}${']'.repeat(depth)}`), 'VERNAL_NESTING_TOO_DEEP');
  }
  await assertFails(() => load('a.properties', `${'a.'.repeat(600)}b=1`), 'VERNAL_CONFIG_TOO_LARGE', '1000');
  await assertFails(() => load('a.yml', '#'.repeat(4 * 1024 * 1024)), 'VERNAL_FILE_TOO_LARGE');
});

test('__proto__ and constructor are keys like any other', () => {
  const environment = load('a.yml', 'app:\n  __proto__: {polluted: a}\n  constructor: {prototype: {polluted: b}}');
  const expected = '{"__proto__":{"polluted":"a"},"constructor":{"prototype":{"polluted":"b"}}}';
  assert.equal(JSON.stringify(bind(environment, 'app', Object)), expected);
  class App {}
  assert.equal(bind(environment, 'app', App, { ignoreUnknownFields: true }).polluted, undefined);
  assert.equal({}.polluted, undefined);
});

test.run();
