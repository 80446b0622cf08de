import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { DataSourceTransactionManager, JdbcTemplate } from '@vernal/starter-jdbc';
import { lazy, SqlSessionTemplate } from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails, assertIncludes } from '../../../../support/failures.js';
import { captureLogs } from '../../../../support/logs.js';
import { configure, useLibrary } from '../../support.js';

const STATEMENTS = `
  <select id="bodies" resultType="string">select body from note order by body</select>
  <select id="fresh" resultType="string" useCache="false">select body from note</select>
  <select id="flushing" resultType="int" flushCache="true">select 1</select>
  <select id="author" resultType="Author">select id, full_name from author where id = #{id}</select>
  <insert id="add">insert into note (body) values (#{body})</insert>
  <insert id="addQuietly" flushCache="false">insert into note (body) values (#{body})</insert>`;

class Author {
  id;
  full_name;
}

/** A store as several processes would share it. */
class SharedStore {
  host = '';
  port = 0;
  calls = [];
  entries = new Map();
  writes = new Set();
  id = 0;
  down = false;
  note(call) {
    if (this.down) throw new Error('no route');
    this.calls.push(call);
  }
  async generation() {
    this.note('generation');
    return this.writes.size > 0 ? undefined : { id: this.id, age: Infinity };
  }
  async get(key, id) {
    return this.entries.get(id + key);
  }
  async put(key, results, id) {
    this.note('put');
    this.entries.set(id + key, results);
  }
  async beforeWrite(write) {
    this.note('before');
    this.writes.add(write);
    this.id++;
  }
  async afterWrite(write) {
    this.note('after');
    this.writes.delete(write);
  }
  registerClass(type) {
    this.calls.push(type.name);
  }
}

onEachDatabase('the namespace cache', (test, database) => {
  const library = useLibrary(test, database);
  const servers = database.dialect === 'sqlite' ? () => {} : test;
  const transact = (work, definition = {}) =>
    new DataSourceTransactionManager(library.dataSource).execute(definition, work);
  const sneak = (body) => library.sql(`insert into note (body) values ('${body}')`);
  const open = (cache = '<cache/>', options = {}) => {
    const logs = captureLogs({ 't.author': 'debug' });
    const configuration = configure(cache + STATEMENTS, { typeAliases: [Author, SharedStore], ...options });
    const factory = library.factory(configuration);
    const template = new SqlSessionTemplate(factory);
    return {
      configuration,
      factory,
      template,
      logs,
      bodies: () => template.selectList('t.bodies'),
      author: (id) => template.selectOne('t.author', id),
      queries: () => logs.filter((line) => line.includes('Preparing')).length,
    };
  };

  test('answers until a statement flushes it', async () => {
    const { template, bodies } = open();
    await bodies();
    await template.insert('t.addQuietly', 'a');
    assert.deepEqual(await bodies(), []);
    assert.deepEqual(await template.selectList('t.fresh'), ['a']);
    await template.selectOne('t.flushing');
    assert.deepEqual(await bodies(), ['a']);
    await template.insert('t.add', 'b');
    assert.deepEqual(await bodies(), ['a', 'b']);
  });

  test('binds a parameter as it was at the call', async () => {
    const { template, bodies, author } = open();
    const parameter = { id: 0, body: '' };
    const reads = [1, 2].map((id) => template.selectOne('t.author', Object.assign(parameter, { id })));
    assert.deepEqual(
      (await Promise.all(reads)).map(({ id }) => id),
      [1, 2],
    );
    assert.equal((await author(1)).id, 1);
    await Promise.all(['a', 'b'].map((body) => template.insert('t.add', Object.assign(parameter, { body }))));
    assert.deepEqual(await bodies(), ['a', 'b']);
    assert.deepEqual(parameter, { id: 2, body: 'b' });
  });

  test('publishes from a transaction that ran other SQL first', async () => {
    const { template, bodies } = open();
    await template.insert('t.add', 'a');
    await transact(async () => {
      await new JdbcTemplate(library.dataSource).execute('select 1');
      await bodies();
    });
    await sneak('b');
    assert.deepEqual(await bodies(), ['a']);
  });

  test('cacheEnabled turns it off', async () => {
    const { bodies } = open('<cache/>', { cacheEnabled: false });
    await bodies();
    await sneak('a');
    assert.deepEqual(await bodies(), ['a']);
  });

  test('<cache-ref> shares it', async () => {
    const { configuration, template, bodies } = open();
    configuration.addMapperXml(`<mapper namespace="u"><cache-ref namespace="t"/>${STATEMENTS}</mapper>`);
    await bodies();
    await template.insert('u.add', 'a');
    assert.deepEqual(await bodies(), ['a']);
  });

  test('each eviction is bounded by size', async () => {
    for (const [eviction, expected] of Object.entries({ LRU: 4, FIFO: 5, SOFT: 4, WEAK: 4 })) {
      const { author, queries } = open(`<cache size="2" eviction="${eviction}"/>`);
      for (const id of [1, 2, 1, 3, 1, 2]) await author(id);
      assert.equal(queries(), expected, eviction);
    }
  });

  test('flushInterval ends an entry', async () => {
    const { author, queries } = open('<cache flushInterval="1"/>');
    await author(1);
    await setTimeout(5);
    await author(1);
    assert.equal(queries(), 2);
  });

  test('readOnly shares objects; otherwise each reader has a deep copy', async () => {
    const shared = open('<cache readOnly="true"/>');
    assert.equal(await shared.author(1), await shared.author(1));
    const extras = () => ({
      at: new Date(5),
      big: 2n ** 70n,
      bytes: Buffer.from('ab'),
      map: new Map([[1, new Set([new Author()])]]),
    });
    const create = (type) => {
      const made = new type();
      return Object.assign(made, extras(), { self: [made] });
    };
    const { author, queries } = open('<cache/>', { objectFactory: { create } });
    for (let reader = 0; reader < 3; reader++) {
      const found = await author(1);
      assert.deepEqual(found, Object.assign(create(Author), { id: 1, full_name: 'Austen' }));
      assert.equal(found.self[0], found);
      found.at.setTime(9);
      found.bytes.fill(0);
      found.map.get(1).clear();
    }
    assert.equal(queries(), 1);
  });

  test('what cannot be copied is not cached, and that is said', async () => {
    class Secretive {
      #kept = 7;
      kept() {
        return this.#kept;
      }
    }
    const { author, logs } = open('<cache/>', { typeAliases: { Author: Secretive } });
    await author(1);
    assert.equal((await author(1)).kept(), 7);
    assertIncludes(logs.join('\n'), 't.author is not cached', 'Secretive', 'readOnly');
  });

  test("an enum's member stays itself, and a lazy field is copied only when it is loaded", async () => {
    class Mood {
      static GLAD = new Mood();
    }
    for (const [field, expected] of [
      [() => lazy([Mood.GLAD]), 1],
      [() => lazy(), 2],
    ]) {
      const create = (type) => Object.assign(new type(), { moods: field() });
      const { author, queries } = open('<cache/>', { objectFactory: { create } });
      const [first, second] = [await author(1), await author(1)];
      assert.notEqual(first.moods, second.moods);
      assert.equal(first.moods.current?.[0], second.moods.current?.[0]);
      assert.equal(queries(), expected);
    }
  });

  test('blocking sends one query for callers that miss together', async () => {
    for (const [blocking, expected] of [
      [true, 1],
      [false, 3],
    ]) {
      const { author, queries } = open(`<cache blocking="${blocking}"/>`);
      assert.equal(new Set(await Promise.all([author(1), author(1), author(1)])).size, 3);
      assert.equal(queries(), expected);
    }
  });

  test('a session publishes on commit only', async () => {
    for (const [end, expected] of Object.entries({ commit: 1, rollback: 2, close: 2 })) {
      const { factory, author, queries } = open();
      const session = factory.openSession();
      (await session.selectOne('t.author', 1)).full_name = 'changed';
      await session[end]();
      assert.equal((await author(1)).full_name, 'Austen');
      assert.equal(queries(), expected, end);
      await session.close();
    }
  });

  test('a transaction sees its own writes, and a rollback leaves none in the cache', async () => {
    const { template, bodies } = open();
    await bodies();
    const write = (keep) =>
      transact(async (status) => {
        await bodies();
        await template.insert('t.add', 'a');
        assert.deepEqual(await bodies(), ['a']);
        if (!keep) status.setRollbackOnly();
      });
    await write(false);
    assert.deepEqual(await bodies(), []);
    await write(true);
    assert.deepEqual(await bodies(), ['a']);
  });

  test('a transaction publishes on commit, but not what a savepoint undid', async () => {
    const { template, bodies, author, queries } = open();
    await template.selectOne('t.flushing');
    await setTimeout(20); // a transaction that may have begun before the flush publishes nothing
    await transact(() => author(1));
    await author(1);
    assert.equal(queries(), 1);
    const undone = async (status) => {
      await sneak('undone');
      assert.deepEqual(await bodies(), ['undone']);
      status.setRollbackOnly();
    };
    await transact(async () => {
      await author(2);
      await transact(undone, { propagation: 'NESTED' });
    });
    assert.deepEqual(await bodies(), []);
  });

  test('a BATCH session flushes it whenever its writes land', async () => {
    const { factory, bodies } = open();
    const session = factory.openSession({ executorType: 'BATCH', autoCommit: true });
    await session.insert('t.add', 'a');
    assert.deepEqual(await bodies(), []);
    await session.flushStatements();
    await session.close();
    assert.deepEqual(await bodies(), ['a']);
  });

  servers("a read from before another's commit is not published after it", async () => {
    const { factory, template, bodies } = open();
    const session = factory.openSession();
    await session.selectList('t.bodies');
    await template.insert('t.add', 'a');
    await session.selectList('t.bodies');
    await session.commit();
    await session.close();
    assert.deepEqual(await bodies(), ['a']);
  });

  test('nor is one that a commit overtakes outside any transaction', async () => {
    const overtaking = [() => template.insert('t.add', 'a')];
    const results = async ({ proceed }) => {
      await overtaking.pop()?.();
      return proceed();
    };
    const { template, bodies } = open('<cache/>', { plugins: [{ results, cacheKey: () => '' }] });
    assert.deepEqual(await bodies(), []);
    assert.deepEqual(await bodies(), ['a']);
    await sneak('b');
    assert.deepEqual(await bodies(), ['a']);
  });

  servers('nor is a later read from an older snapshot', async () => {
    const { template, bodies } = open();
    for (const takeSnapshot of [() => library.sql('select * from note'), () => template.selectList('t.fresh')]) {
      await library.sql('delete from note');
      const work = async () => {
        await takeSnapshot();
        await transact(() => template.insert('t.add', 'a'), { propagation: 'REQUIRES_NEW' });
        assert.deepEqual(await bodies(), []);
      };
      await transact(work, { isolation: 'REPEATABLE_READ' });
      assert.deepEqual(await bodies(), ['a']);
    }
  });

  test('a store is told of classes, and before and after a committing write', async () => {
    const store = new SharedStore();
    const { template, author } = open('<cache/>', { cacheFactory: () => store });
    await author(1);
    await author(1);
    await transact(async () => {
      await template.insert('t.add', 'a');
      store.calls.push('work ends');
    });
    assert.deepEqual(store.calls, ['Author', 'generation', 'put', 'generation', 'work ends', 'before', 'after']);
  });

  test('while a store is down the database answers, and no write commits unannounced', async () => {
    const store = new SharedStore();
    const { factory, template, bodies, logs } = open('<cache/>', { cacheFactory: () => store });
    store.down = true;
    await assertFails(() => template.insert('t.add', 'a'), 'VERNAL_CACHE_UNAVAILABLE');
    await assertFails(() => transact(() => template.insert('t.add', 'b')), 'VERNAL_CACHE_UNAVAILABLE');
    const session = factory.openSession();
    await session.insert('t.add', 'c');
    await assertFails(() => session.commit(), 'VERNAL_CACHE_UNAVAILABLE');
    await session.close();
    assert.deepEqual(await bodies(), []);
    assertIncludes(logs.join('\n'), 'no route');
    store.down = false;
    await bodies();
    assert.deepEqual(store.calls, ['after', 'after', 'after', 'generation', 'put']);
  });

  test('type names a store, which gets its properties', async () => {
    const made = [];
    class Own extends SharedStore {
      constructor({ namespace, size }) {
        super();
        made.push(this, namespace, size);
      }
    }
    const cache =
      '<cache type="com.x.Own" size="5"><property name="host" value="${h}"/><property name="port" value="7"/></cache>';
    await open(cache, { typeAliases: [Own], variables: { h: 'near' } }).bodies();
    const [store, ...settings] = made;
    assert.deepEqual([store.host, store.port, store.entries.size, ...settings], ['near', 7, 1, 't', 5]);
  });

  test('mistakes are named with their place', async () => {
    const check = (cache) => () => open(cache).configuration.validate();
    await assertFails(check('<cache type="com.x.Ehcache"/>'), 'VERNAL_UNMAPPED_CLASS', 'T.xml:1', 'com.x.Ehcache');
    await assertFails(check('<cache type="Author"/>'), 'VERNAL_BAD_CACHE', 'lacks generation');
    await assertFails(check('<cache size="0"/>'), 'VERNAL_BAD_CACHE', 'size');
    await assertFails(check('<cache/><cache/>'), 'VERNAL_BAD_CACHE', 'already');
    await assertFails(check('<cache-ref namespace="u"/>'), 'VERNAL_NO_SUCH_CACHE', "'u'");
    await assertFails(check('<cache-ref namespace="t"/>'), 'VERNAL_NO_SUCH_CACHE', 't -> t');
    await assertFails(
      check('<cache type="SharedStore"><property name="prot" value="1"/></cache>'),
      'VERNAL_BAD_MYBATIS_PROPERTY',
      'prot',
    );
  });
});
