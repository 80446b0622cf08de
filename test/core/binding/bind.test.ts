import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import {
  bind,
  BindError,
  ConfigurationProperties,
  Duration,
  Integer,
  listOf,
  loadEnvironment,
  mapOf,
  Property,
} from '@vernal/core';
import { test } from 'uvu';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';
import { captureLogs } from '../../support/logs.js';

const load = (yaml, env = {}) => loadEnvironment({ cwd: tempFolder({ 'application.yml': yaml }), env });
const plain = (value) => JSON.parse(JSON.stringify(value));

class Pool {
  url?: string;
  maxSize = 10;
}

test('takes a type from the option, the default or the declaration, and else binds text', async () => {
  class Base {
    @Property({ type: Duration }) timeout = 5;
  }
  class Shop extends Base {
    pageSize = 20;
    open = false;
    ports = [80];
    tags = new Set();
    limits = new Map([['day', 1]]);
    labels = {};
    pool = new Pool();
    code?: string;
    untouched = 'default';
    @Property() retries?: number;
    @Property() spare?: Pool;
    @Property({ converter: (text) => text.split('x').map(Number) }) size?: number[];
  }
  const environment = await load(`shop: {timeout: 1s, page-size: 5, open: yes, ports: "1,2", tags: [a, a], code: 007,
    limits.night: 2, labels.a.b: c, pool.max-size: 3, retries: 4, spare.url: u, size: 2x3}`);
  const shop = bind(environment, 'shop', Shop);
  assert.deepEqual(
    { ...shop },
    {
      timeout: 1000,
      pageSize: 5,
      open: true,
      ports: [1, 2],
      tags: new Set('a'),
      limits: new Map([
        ['day', 1],
        ['night', 2],
      ]),
      labels: { 'a.b': 'c' },
      pool: Object.assign(new Pool(), { maxSize: 3 }),
      code: '007',
      untouched: 'default',
      retries: 4,
      spare: Object.assign(new Pool(), { url: 'u' }),
      size: [2, 3],
    },
  );
});

test('binds an instance in place, through setters, leaving other getters alone', async () => {
  class Client {
    #port = 1;
    self = this;
    options = { retries: 1 };
    get port() {
      return this.#port;
    }
    set port(port) {
      this.#port = port;
    }
    get socket() {
      throw new Error('not connected');
    }
  }
  const client = new Client();
  const { options } = client;
  assert.equal(bind(await load('client: {port: 2, options.retries: 3}'), 'client', client), client);
  assert.deepEqual([client.port, options.retries], [2, 3]);
  const environment = await load('client.size: 2');
  await assertFails(
    () =>
      bind(environment, 'client', {
        get size() {
          return 1;
        },
      }),
    'VERNAL_BIND_FAILED',
    'read-only',
  );
});

test('leaves a shared default as it was', async () => {
  const defaults = { min: 1, max: 2 };
  const { pool } = bind(
    await load('shop.pool.max: 9'),
    'shop',
    class {
      pool = defaults;
    },
  );
  assert.deepEqual(
    [pool, defaults],
    [
      { min: 1, max: 9 },
      { min: 1, max: 2 },
    ],
  );
});

test('a list comes from one source, and a map from all', async () => {
  const environment = await load(
    `hosts: [a, b]
pools: {myMain: {url: one}}
labels: {costCenter: file, "/a/**": x, "[b.c]": y, userName: 1, username: 2}
roles: {a.b: [x, y]}`,
    { HOSTS_0: 'z', POOLS_MYMAIN_MAXSIZE: '3', LABELS_COSTCENTER: 'env' },
  );
  assert.deepEqual(bind(environment, 'hosts', listOf(String)), ['z']);
  assert.deepEqual(plain(bind(environment, 'pools', mapOf(Pool))), { myMain: { url: 'one', maxSize: 3 } });
  const labels = { costCenter: 'env', '/a/**': 'x', 'b.c': 'y', userName: '1', username: '2' };
  assert.deepEqual(bind(environment, 'labels', mapOf(String)), labels);
  assert.deepEqual(bind(environment, 'roles', mapOf(listOf(String))), { 'a.b': ['x', 'y'] });
  assert.equal(bind(environment, 'absent', mapOf(String)), undefined);
  assert.equal(bind(environment, 'labels.user-name', Integer), 1);
});

test('reports every failure at once, with key, value and origin', async () => {
  class Shop {
    size = 1;
    name = '';
    pool = new Pool();
    hosts = ['a'];
    @Property({ format: 'port' }) port?: number;
    @Property({ required: true }) owner?: string;
  }
  const environment = await load('shop:\n  size: big\n  name: ${NOPE}\n  pool: h2\n  hosts[1]: b', {
    SHOP_PORT: '70000',
  });
  const error = await assertFails(() => bind(environment, 'shop', Shop), 'VERNAL_BIND_FAILED', '6 properties', '65535');
  assert.deepEqual(
    error.failures.map(({ key, value, origin }) => [key, value, origin?.toString()]),
    [
      ['shop.size', 'big', 'application.yml:2'],
      ['shop.name', '${NOPE}', 'application.yml:3'],
      ['shop.pool', 'h2', 'application.yml:4'],
      ['shop.hosts[1]', 'b', 'application.yml:5'],
      ['shop.port', '70000', 'variable SHOP_PORT'],
      ['shop.owner', undefined, undefined],
    ],
  );
  const other = await assertFails(() => bind(environment, 'shop.pool', Integer), 'VERNAL_BIND_FAILED');
  assert.equal(BindError.merge([error, other, error]).failures.length, 7);
});

for (const [options, good, bad, reason] of [
  [{ format: 'nat' }, '0', '-1', 'positive integer'],
  [{ format: 'url' }, 'https://example.com', 'example.com:80', 'must be a URL'],
  [{ format: 'email' }, 'a@example.com', 'a', 'email address'],
  [{ format: 'ipaddress' }, '::1', '1.2.3', 'IP address'],
  [{ type: listOf(String), format: ['a', 'b'] }, 'a,b', 'a,c', '["a","b"]'],
  [{ format: /^\d+$/g }, '1', 'x', 'must match'],
  [{ type: Duration, min: 1000 }, '1s', '5ms', 'at least 1000'],
  [{ max: 2 }, 'ab', 'abc', 'length of at most 2'],
  [{ required: true }, 'a', ' ', 'is required'],
  [{ validate: (value) => value === 'a' || 'must be a' }, 'a', 'b', 'must be a'],
]) {
  test(`a rule refuses '${bad}': ${reason}`, async () => {
    class Shop {}
    Property(options)(Shop.prototype, 'value');
    assert.notEqual(bind(await load('', { SHOP_VALUE: good }), 'shop', Shop).value, undefined);
    const environment = await load('', { SHOP_VALUE: bad });
    const failing = () => bind(environment, 'shop', Shop);
    const { message } = await assertFails(failing, 'VERNAL_BIND_FAILED', `shop.value = "${bad}"`, reason);
    assert.doesNotMatch(message, /value: /, "convict's own prefix is left in");
  });
}

test('checks defaults, and nested objects for which nothing is set', async () => {
  class Mail {
    @Property({ required: true }) host?: string;
  }
  class Shop {
    mail = new Mail();
    @Property({ min: 1 }) size = 0;
  }
  const environment = await load('');
  await assertFails(() => bind(environment, 'shop', Shop), 'VERNAL_BIND_FAILED', 'shop.mail.host', 'default value');
});

test('no failure shows a secret', async () => {
  class Shop {
    password = 1;
    url = 1;
    port = 1;
    @Property({ type: listOf(Pool) }) pools;
    @Property({ sensitive: true, validate: (value) => `${value} is weak` }) pin?: string;
    @Property({ sensitive: true, type: listOf(String), validate: (value) => `${value[1]} is weak` }) pins;
    @Property({ sensitive: true, converter: (text) => JSON.parse(text) }) account;
  }
  const environment = await load(
    `shop: {password: hunter2, url: "mysql://a:hunter2@db", port: "\${DB_SECRET}", pin: hunter2, pins: [abc, hunter2],
      pools: [{pasword: hunter2}], account: 'hunter2 and a good deal more than the parser quotes', pasword: hunter2}`,
    { DB_SECRET: 'hunter2' },
  );
  const error = await assertFails(
    () => bind(environment, 'shop', Shop, { ignoreUnknownFields: false }),
    'VERNAL_BIND_FAILED',
  );
  assert.equal(error.failures.length, 9);
  const unset = await load('shop.password: ${DB_PASSWORD}');
  await assertFails(() => bind(unset, 'shop', Shop), 'VERNAL_BIND_FAILED', 'placeholder ${DB_PASSWORD}');
  assert.doesNotMatch(inspect(error, { depth: 9 }), /hunter2/);
});

test('warns once of an unknown key, unless it is a variable or bound elsewhere', async () => {
  class Shop {
    pageSize = 1;
  }
  class Theme {
    colour = '';
  }
  const environment = await load('shop:\n  page-sise: 2\n  colour: red\n  mail.host: x', { SHOP_STRAY: '1' });
  const lines = captureLogs();
  bind(environment, 'shop', Shop, { ignoreUnknownFields: true });
  @ConfigurationProperties({ prefix: 'shop', ignoreUnknownFields: true })
  class Lenient {}
  bind(environment, 'shop', Lenient);
  assert.deepEqual(lines, []);
  const otherPrefixes = ['', 'shop.mail', { prefix: 'shop', type: Shop }, { prefix: 'shop', type: Theme }];
  bind(environment, 'shop', Shop, { otherPrefixes });
  bind(environment, 'shop', Theme, { otherPrefixes });
  assert.equal(lines.length, 1);
  assertIncludes(lines[0], 'shop.page-sise (application.yml:2)', "Did you mean 'page-size'?");
});

test('refuses decorator options that mean nothing', async () => {
  const decorate = (options) => () => Property(options)(Pool.prototype, 'x');
  await assertFails(decorate({ requried: true }), 'VERNAL_BAD_PROPERTY_OPTION', 'Pool.x', "'required'");
  await assertFails(decorate({ format: 'prot' }), 'VERNAL_BAD_PROPERTY_OPTION', "'port'");
  await assertFails(decorate({ type: 'int' }), 'VERNAL_BAD_PROPERTY_TYPE', 'Pool.x');
  await assertFails(() => ConfigurationProperties('shop.'), 'VERNAL_BAD_PREFIX');
});

test.run();
