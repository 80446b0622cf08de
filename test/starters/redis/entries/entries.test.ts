import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { runInThisContext } from 'node:vm';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { CacheProvider, lazy } from '@vernal/starter-mybatis';
import { RedisAutoConfiguration } from '@vernal/starter-redis';
import { assertFails, assertIncludes } from '../../../support/failures.js';
import { captureLogs } from '../../../support/logs.js';
import { eventually, onRedis, REDIS_URL } from '../support.js';

/** A class's id depends on its source, which must not change with the compiler. */
const define = (source) => runInThisContext(`(${source})`);
const Country = define('class Country { static NONE = new Country(); }');

/** Written by the first release. Never change it: every later one has to read it. */
const VERSION_1 = String.raw`1:2f5a56b65e67b94b:[{"kind":"array","items":[["ref",1],["ref",1],["ref",2]]},{"kind":"object","type":"Country@f2e126016d430960","fields":[["name","Perú"],["founded",["ref",3]],["people",["bigint","1180591620717411303424"]],["flag",["ref",4]],["levels",["ref",5]],["site",["ref",6]],["bare",["ref",7]],["cities",["ref",8]],["tags",["ref",9]],["next",["ref",10]]]},{"kind":"lazy","value":["ref",11]},{"kind":"date","fields":[],"value":-4684176000000},{"kind":"bytes","type":"Buffer","value":"AP8="},{"kind":"bytes","type":"Int16Array","value":"//8CAA=="},{"kind":"url","value":"https://example.com/"},{"kind":"object","type":null,"fields":[["odd",["ref",12]]]},{"kind":"map","fields":[],"items":[1,["ref",13]]},{"kind":"set","fields":[],"items":["a"]},{"kind":"constant","type":"Country@f2e126016d430960","value":"NONE"},{"kind":"array","items":[["ref",1]]},{"kind":"array","items":[["number","NaN"],["number","-0"],["number","Infinity"],["undefined"],null,true,1.5]},{"kind":"object","fields":[["country",["ref",1]]]}]`;

function sample() {
  const country = Object.assign(new Country(), { name: 'Perú', founded: new Date(-4684176000000), people: 2n ** 70n });
  const bare = Object.assign(Object.create(null), { odd: [NaN, -0, Infinity, undefined, null, true, 1.5] });
  const extras = {
    flag: Buffer.from([0, 255]),
    levels: new Int16Array([-1, 2]),
    site: new URL('https://example.com/'),
  };
  Object.assign(country, extras, {
    bare,
    cities: new Map([[1, { country }]]),
    tags: new Set(['a']),
    next: Country.NONE,
  });
  return [country, country, lazy([country])];
}

function assertSample(results) {
  assert.deepEqual(results, sample());
  const [country, again, later] = results;
  for (const each of [again, country.cities.get(1).country, later.current[0]]) assert.equal(each, country);
  assert.equal(country.next, Country.NONE);
}

const seal = (nodes, version = 1, json = JSON.stringify(nodes)) =>
  `${version}:${createHash('sha256').update(json).digest('hex').slice(0, 16)}:${json}`;

onRedis('entries', (test, redis) => {
  const run = (work, properties = { 'vernal.redis.cache.key-prefix': redis.prefix }) =>
    new ApplicationContextRunner({ autoConfigurations: [RedisAutoConfiguration] })
      .with({ properties: { 'spring.data.redis.url': REDIS_URL, ...properties } })
      .run((context) =>
        work(async ({ factory = 'main', classes = [Country], ...settings } = {}) => {
          const create = context.getBean(CacheProvider).cacheFactory(factory);
          const store = create({ namespace: 'n', size: 10, eviction: 'LRU', ...settings });
          for (const type of classes) store.registerClass(type);
          await eventually(() => store.generation());
          const { id } = await store.generation();
          return {
            store,
            put: (results, key = 'k') => store.put(key, results, id),
            get: (key = 'k') => store.get(key, id),
          };
        }),
      );
  async function plant(cache, entry) {
    await cache.put([]);
    const [key] = await redis.keys('*:entries');
    await redis.client.hset(key, (await redis.client.hkeys(key))[0], `99999999999999:${entry}`);
    return cache.get();
  }

  test('come back whole, from this release and from the first', () =>
    run(async (open) => {
      const cache = await open();
      await cache.put(sample());
      assertSample(await (await open()).get());
      assertSample(await plant(cache, VERSION_1));
    }));

  test('are a miss when unknown, damaged or of an undeclared class', () =>
    run(async (open) => {
      const cache = await open();
      const list = { kind: 'array', items: [['ref', 1]] };
      assert.deepEqual(await plant(cache, seal([list, { kind: 'object' }])), [{}]);
      for (const entry of [
        seal([list, { kind: 'object' }], 2),
        VERSION_1.replace('Perú', 'Peru'),
        VERSION_1.slice(0, -9),
        'rubbish',
        seal([list]),
        seal([{ kind: 'array', items: [['ref', '__proto__']] }]),
        seal([list, { kind: 'object', type: 'Function' }]),
        seal([list, { kind: 'bytes', type: 'Function', value: '' }]),
        seal([list, { kind: 'constant', type: /Country@\w+/.exec(VERSION_1)[0], value: 'prototype' }]),
      ])
        assert.equal(await plant(cache, entry), undefined, entry);
      assert.equal(await plant(await open({ classes: [] }), VERSION_1), undefined);
    }));

  test('keep __proto__ as data', () =>
    run(async (open) => {
      const cache = await open();
      const row = JSON.parse('{"__proto__":{"admin":true},"constructor":{"prototype":{"admin":true}}}');
      await cache.put([row]);
      const [revived] = await cache.get();
      assert.deepEqual(revived, row);
      assert.deepEqual([revived.admin, {}.admin], [undefined, undefined]);
    }));

  test('tell namesakes apart, and leave out what would not come back', () =>
    run(async (open) => {
      const logs = captureLogs();
      const [Other, Twin] = [define('class Country { code; }'), define('class Country { code; }')];
      const cache = await open();
      await cache.put([new Country(), new Other()]);
      assert.deepEqual(
        (await cache.get()).map((each) => each.constructor),
        [Country, Other],
      );
      const Secret = define('class Secret { #a = 1; get a() { return this.#a; } }');
      for (const row of [new Twin(), new Twin(), new Secret(), { run() {} }]) {
        await cache.put([row], 'other');
        assert.equal(await cache.get('other'), undefined);
      }
      assert.equal(logs.length, 3);
      assertIncludes(logs.join(), 'two classes', 'private fields', 'a function');
    }));

  test('are bounded, expire, and keep to their data source and generation', () =>
    run(async (open) => {
      for (const [eviction, kept] of [
        ['LRU', 'a'],
        ['FIFO', 'b'],
      ]) {
        const cache = await open({ namespace: eviction, eviction, size: 2 });
        for (const key of 'ab') await cache.put([key], key);
        await cache.get('a');
        await cache.put(['c'], 'c');
        assert.deepEqual([await cache.get('a'), await cache.get('b')].filter(Boolean), [[kept]]);
      }
      assert.equal(await (await open({ namespace: 'LRU', factory: 'reports' })).get('c'), undefined);
      for (const key of await redis.keys()) assert.ok((await redis.client.pttl(key)) > 0, key);
      const brief = await open({ flushInterval: 50 });
      await brief.put([1]);
      await eventually(async () => !(await brief.get()));
      const cache = await open();
      await cache.store.beforeWrite('w');
      assert.equal(await cache.store.generation(), undefined);
      await cache.store.afterWrite('w');
      await cache.put(['overtaken']);
      assert.equal(await (await open()).get(), undefined);
    }));

  test('need a name to be kept under', () =>
    run((open) => assertFails(open, 'VERNAL_REDIS_NO_KEY_PREFIX', 'spring.application.name'), {}));
});
