import assert from 'node:assert/strict';
import {
  ApplicationArguments,
  Environment,
  MapPropertySource,
  maskSecrets,
  EnumerablePropertySource,
} from '@vernal/core';
import fc from 'fast-check';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';

const source = (name, properties) => new MapPropertySource(name, properties);
const environmentOf = (properties) => new Environment([source('test', properties)]);

test('flattens objects and finds every spelling of a key', () => {
  const environment = environmentOf({ myShop: { max_size: 5, tags: ['a', { b: true }], none: [], unset: null } });
  for (const key of ['my-shop.max-size', 'myShop.maxSize', 'MY_SHOP.MAXSIZE']) {
    assert.equal(environment.getProperty(key), '5');
  }
  assert.equal(environment.getProperty('my-shop.tags[1].b'), 'true');
  assert.equal(environment.getProperty('my-shop.none'), '');
  assert.equal(environment.containsProperty('my-shop.unset'), false);
  assert.equal(environment.getProperty('my-shop.unset', 'fallback'), 'fallback');
});

test('of two spellings in one source, the kebab-case one wins every lookup', () => {
  const environment = environmentOf({ maxSize: 'camel', maxsize: 'joined', 'max-size': 'kebab' });
  assert.deepEqual(
    ['maxSize', 'maxsize'].map((key) => environment.getProperty(key)),
    ['kebab', 'kebab'],
  );
});

test('lookups see changes to the sources', async () => {
  const environment = environmentOf({ a: 'test' });
  const { propertySources } = environment;
  propertySources.addLast(source('last', { a: 'last' }));
  assert.equal(environment.getProperty('a'), 'test');
  propertySources.addFirst(source('first', { a: 'first' }));
  propertySources.addBefore('test', source('before', { a: 'before' }));
  propertySources.addAfter('test', source('after', {}));
  assert.deepEqual(
    [...propertySources].map(({ name }) => name),
    ['first', 'before', 'test', 'after', 'last'],
  );
  assert.equal(environment.getProperty('a'), 'first');
  propertySources.remove('first');
  assert.equal(environment.getProperty('a'), 'before');
  await assertFails(
    () => propertySources.addAfter('tset', source('x', {})),
    'VERNAL_NO_SUCH_PROPERTY_SOURCE',
    "'test'",
  );
});

test("a user's source is asked for the kebab-case key, and is indexed again when its keys change", () => {
  class Live extends EnumerablePropertySource {
    values = new Map();
    getProperty(key) {
      return key === 'vault.api-key' ? 'unlisted' : this.values.get(key);
    }
    getPropertyNames() {
      return [...this.values.keys()];
    }
  }
  const live = new Live('vault');
  const environment = new Environment([live]);
  assert.equal(environment.getProperty('vault.apiKey'), 'unlisted');
  live.values.set('vault.late_key', 'late');
  assert.equal(environment.getProperty('vault.lateKey'), 'late');
  assert.equal(`${environment.getOrigin('vault.late-key')}`, "property source 'vault'");
});

test('lists properties and child names', () => {
  const environment = new Environment([
    source('high', { 'pools.MAIN.url': 'a' }),
    source('low', { pools: { main: { url: 'b' }, audit: { url: '${x}' } }, other: 1 }),
  ]);
  assert.deepEqual(environment.getChildNames('pools'), ['main', 'audit']);
  assert.deepEqual(
    environment.listProperties('pools').map(({ key, value, source, overridden }) => [key, value, source, overridden]),
    [
      ['pools.MAIN.url', 'a', 'high', false],
      ['pools.main.url', 'b', 'low', true],
      ['pools.audit.url', '${x}', 'low', false],
    ],
  );
  assert.equal(environment.listProperties().length, 4);
});

test('resolves nested placeholders, defaults and escapes', () => {
  const environment = environmentOf({ stage: 'dev', 'db.dev': 'h2', port: '${PORT:80}' });
  const text = '${db.${stage}} ${no:${none:http://x}} ${no:{"a":1}} \\${stage} ${port} ${open';
  assert.equal(environment.resolvePlaceholders(text), 'h2 http://x {"a":1} ${stage} 80 ${open');
});

test('explains placeholders that cannot be resolved', async () => {
  const doubling = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`k${n}`, `\${k${n + 1}:}\${k${n + 1}:}`]));
  const environment = environmentOf({ host: 'db', url: 'x${hots}', a: '${b}', b: '${a}', ...doubling });
  await assertFails(() => environment.getProperty('url'), 'VERNAL_UNRESOLVED_PLACEHOLDER', '${hots} in url', "'host'");
  await assertFails(() => environment.getProperty('a'), 'VERNAL_CIRCULAR_PLACEHOLDER', 'a -> b -> a');
  await assertFails(() => environment.getProperty('k0'), 'VERNAL_PLACEHOLDER_TOO_LARGE', 'k0');
  await assertFails(() => environment.getRequiredProperty('hosts'), 'VERNAL_MISSING_PROPERTY', "'host'");
});

test('any key finds its own value', () => {
  const key = fc.string({ unit: fc.constantFrom(...'aB.-_[]0/ '), minLength: 1 });
  fc.assert(
    fc.property(key, (name) => assert.equal(environmentOf({ [name]: 'v' }).getProperty(name), 'v')),
    { seed: 1, numRuns: 500 },
  );
});

test('evaluates profile expressions', async () => {
  assert.equal(new Environment().acceptsProfiles('default'), true);
  const environment = environmentOf({ 'spring.profiles.active': 'prod, eu' });
  assert.deepEqual(environment.activeProfiles, ['prod', 'eu']);
  const results = ['default', '!dev', 'prod & (us | eu)', '!(prod & eu)'].map((text) =>
    environment.acceptsProfiles(text),
  );
  assert.deepEqual(results, [false, true, true, false]);
  assert.equal(environment.acceptsProfiles('dev', 'eu'), true);
  for (const bad of ['a & b | c', '(a', 'a)', '', 'a &']) {
    await assertFails(() => environment.acceptsProfiles(bad), 'VERNAL_BAD_PROFILE_EXPRESSION');
  }
});

test('splits arguments', async () => {
  const args = new ApplicationArguments(['--tag=a', 'file', '--tag=b=c', '--flag', '--', '--late']);
  assert.deepEqual(args.optionNames, ['tag', 'flag']);
  assert.deepEqual(args.nonOptionArgs, ['file', '--late']);
  assert.deepEqual(
    ['tag', 'flag', 'late'].map((name) => args.getOptionValues(name)),
    [['a', 'b=c'], [], undefined],
  );
  await assertFails(() => new ApplicationArguments(['--=x']), 'VERNAL_BAD_ARGUMENT', 'Argument 1');
});

test('masks secret keys, and passwords within values', () => {
  for (const key of ['db.password', 'DB_PWD', 'app.clientSecret', 'apiKey', 'jwt.signing-key', 'auth.token']) {
    assert.equal(maskSecrets(key, 'x'), '******', key);
  }
  for (const key of ['app.keyword', 'max-tokens', 'bypass', 'monkey']) assert.equal(maskSecrets(key, 'x'), 'x', key);
  for (const [value, masked] of [
    ['postgres://shop:p@s/s#1@db:5432/shop', 'postgres://shop:******@db:5432/shop'],
    ['postgres://shop:two words@db/shop', 'postgres://shop:******@db/shop'],
    ['redis://:my-secret=1@cache', 'redis://:******@cache'],
    ['jdbc:mysql://db:3306/x?user=a@b&password=p@ss&ssl=1', 'jdbc:mysql://db:3306/x?user=a@b&password=******&ssl=1'],
    ['jdbc:sqlserver://db;PWD={a;b};x=1', 'jdbc:sqlserver://db;PWD=******;x=1'],
    ['https://abc123@example.com/x', 'https://******@example.com/x'],
    ['{"user":"a","password":"b c"}', '{"user":"a","password":******}'],
    ['jdbc:mysql://db:3306/shop', 'jdbc:mysql://db:3306/shop'],
  ]) {
    assert.equal(maskSecrets('url', value), masked);
  }
});

test.run();
