import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { assertIncludes } from '../../../support/failures.js';
import { tempFolder } from '../../../support/folders.js';
import { createProject, startProject } from '../../../support/projects.js';
import { eventually, onRedis, REDIS_URL } from '../support.js';

const MAIN = `
import { createInterface } from 'node:readline';
import { SpringBootApplication } from '@vernal/autoconfigure';
import { SpringApplication } from '@vernal/core';
import { currentTransaction, DataSource, DataSourceTransactionManager, JdbcTemplate } from '@vernal/starter-jdbc';
import { NoteMapper } from './note-mapper.js';

@SpringBootApplication()
class Notes {}

const context = await new SpringApplication(Notes).run();
const [notes, dataSource] = [context.getBean(NoteMapper), context.getBean(DataSource)];
const transact = (work) => new DataSourceTransactionManager(dataSource).execute({}, work);
await context.getBean(JdbcTemplate).execute('create table if not exists note as select 1 as id, \\'first\\' as body');
const commands = {
  // A hit repeats the random number.
  read: async () => { const note = await notes.find(); return { ...note, type: note.constructor.name }; },
  write: (body) => notes.set(body),
  commit: (body) => transact(() => notes.set(body)),
  commitAndDie: (body) => transact(async () => {
    currentTransaction(dataSource).registerSynchronization({ afterCommit: () => process.kill(process.pid, 'SIGKILL') });
    await notes.set(body);
  }),
  close: () => context.close(),
};
for await (const line of createInterface({ input: process.stdin })) {
  const [id, name, argument] = JSON.parse(line);
  const answer = await commands[name](argument).catch((error) => ({ code: error.code }));
  console.log(id + JSON.stringify(answer ?? null));
}`;

const MAPPER = `
import { affected, CacheNamespace, Mapper, one, Select, Update } from '@vernal/starter-mybatis';
export class Note { body = ''; stamp = ''; }
@Mapper('notes') @CacheNamespace()
export class NoteMapper {
  @Select('select body, hex(randomblob(8)) as stamp from note') find() { return one(Note); }
  @Update('update note set body = #{body}') set(body: string) { return affected(); }
}`;

onRedis('two instances', (test, redis) => {
  let project;
  async function start(database, url, settings, connects = true) {
    project ??= createProject(
      { 'src/main.ts': MAIN, 'src/note-mapper.ts': MAPPER },
      { dependencies: ['@vernal/starter-jdbc', '@vernal/starter-mybatis', '@vernal/starter-redis', 'better-sqlite3'] },
    );
    const cache = { 'key-prefix': redis.prefix, lease: 300, 'forget-after': '1h', ...settings };
    const args = Object.entries(cache).map(([key, value]) => `--vernal.redis.cache.${key}=${value}`);
    args.push(`--spring.datasource.url=jdbc:sqlite:${database}`, `--spring.data.redis.url=${url}`);
    const running = startProject(await project, { args });
    const kill = () => (running.child.kill('SIGKILL'), running.exited);
    redis.defer(kill);
    const ask = async (name, argument) => {
      const id = randomUUID();
      running.child.stdin.write(`${JSON.stringify([id, name, argument])}\n`);
      return JSON.parse((await running.waitFor(new RegExp(`${id}(.*)\n`)))[1]);
    };
    const body = async () => (await ask('read')).body;
    const caches = async () => (await ask('read')).stamp === (await ask('read')).stamp;
    await (connects ? eventually(caches) : body());
    return { ...running, kill, ask, body, caches };
  }

  /** The writer is behind a proxy. The reader is not, so it notices no outage. */
  async function pair(settings = {}) {
    const database = path.join(tempFolder({}), 'notes.db');
    const proxy = await redis.proxy();
    const reader = await start(database, REDIS_URL, settings);
    const writer = await start(database, proxy.url, settings);
    await eventually(reader.caches);
    return { proxy, reader, writer };
  }

  test('share entries, see each other commit, and carry on when one closes', async () => {
    const { reader, writer } = await pair();
    await eventually(async () => (await reader.ask('read')).stamp === (await writer.ask('read')).stamp);
    assert.equal((await writer.ask('read')).type, 'Note');
    for (const how of ['write', 'commit']) {
      await eventually(reader.caches);
      await writer.ask(how, how);
      assert.equal(await reader.body(), how);
    }
    await writer.ask('close');
    writer.child.stdin.end();
    assert.equal((await writer.exited).code, 0);
    assert.equal(await redis.client.zcard(`${redis.prefix}:members`), 1);
  });

  test('serve nothing stale while the writer is cut off or hangs, nor afterwards', async () => {
    const { proxy, reader, writer } = await pair();
    for (const outage of ['down', 'hung']) {
      proxy.set(outage);
      for (const body of [`${outage} 1`, `${outage} 2`]) {
        assert.equal(await writer.ask('commit', body), 1);
        assert.deepEqual([await reader.body(), await writer.body()], [body, body]);
      }
      proxy.set('up');
      // The writer stays idle.
      await eventually(reader.caches);
      assert.equal(await reader.body(), `${outage} 2`);
    }
    assert.equal(writer.output().match(/is not available/g).length, 2);
    assert.doesNotMatch(writer.output(), /Unhandled/);
  });

  test('serve nothing stale after a writer that was cut off has died', async () => {
    const { proxy, reader, writer } = await pair({ 'forget-after': 1000 });
    proxy.set('down');
    await writer.ask('write', 'last words');
    await writer.kill();
    assert.equal(await reader.body(), 'last words');
    await eventually(reader.caches);
    assert.equal(await reader.body(), 'last words');
  });

  test('serve nothing stale after a death between commit and invalidation', async () => {
    const { reader, writer } = await pair({ 'forget-after': 300 });
    await assert.rejects(writer.ask('commitAndDie', 'committed'), /exited/);
    assert.equal(await reader.body(), 'committed');
    await eventually(reader.caches);
    assert.equal(await reader.body(), 'committed');
  });

  test('serve nothing stale after an outage in which a writer started and died', async () => {
    const database = path.join(tempFolder({}), 'notes.db');
    const proxy = await redis.proxy();
    const reader = await start(database, proxy.url);
    proxy.set('hung');
    const writer = await start(database, proxy.url, {}, false);
    assert.equal(await writer.ask('write', 'unannounced'), 1);
    await writer.kill();
    proxy.set('up');
    await eventually(reader.caches);
    assert.equal(await reader.body(), 'unannounced');
  });

  test('notice an old snapshot, and remember a cut-off writer that Redis forgot', async () => {
    const { proxy, reader, writer } = await pair();
    const { client, prefix } = redis;
    const dumps = await Promise.all((await redis.keys()).map(async (key) => [key, await client.dumpBuffer(key)]));
    const leases = () => client.zrange(`${prefix}:members`, 0, -1, 'WITHSCORES').then((list) => list.flat());
    await writer.ask('write', 'newer');
    const latest = Math.max(...(await leases()).map(Number).filter(Boolean));
    await eventually(async () => (await leases()).every((each) => !(Number(each) <= latest + 100)));
    await client.multi(dumps.map(([key, dump]) => ['restore', key, 0, dump, 'REPLACE'])).exec();
    assert.equal(await reader.body(), 'newer');
    await eventually(reader.caches);
    assert.equal(await reader.body(), 'newer');

    proxy.set('down');
    await client.del(await redis.keys());
    await eventually(() => client.exists(`${prefix}:members`));
    assert.equal(await reader.caches(), false);
    await writer.ask('write', 'unseen');
    assert.equal(await reader.body(), 'unseen');
    proxy.set('up');
    await eventually(reader.caches);
    assert.equal(await reader.body(), 'unseen');
  });

  test('refuse a write that Redis cannot be told of, when strict', async () => {
    const { proxy, reader, writer } = await pair({ strict: true });
    proxy.set('down');
    for (const how of ['write', 'commit'])
      assert.deepEqual(await writer.ask(how, 'refused'), { code: 'VERNAL_CACHE_UNAVAILABLE' });
    assert.deepEqual([await reader.body(), await writer.body()], ['first', 'first']);
    assertIncludes(writer.output(), 'are refused');
    proxy.set('up');
    await eventually(async () => (await writer.ask('write', 'taken')) === 1);
    assert.equal(await reader.body(), 'taken');
  });
});
