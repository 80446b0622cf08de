import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { DataSourceAutoConfiguration, JdbcTemplate, JdbcTemplateAutoConfiguration } from '@vernal/starter-jdbc';
import { FastifyPluginBean, GetMapping, RestController } from '@vernal/starter-web';
import { test } from 'uvu';
import { onEachDatabase } from '../../../support/databases.js';
import { assertIncludes } from '../../../support/failures.js';
import { tempFolder } from '../../../support/folders.js';
import { createProject, startProject } from '../../../support/projects.js';
import { connect, gate, get, Hello, serve } from './serve.js';

const closed = (socket) => new Promise((resolve) => socket.resume().on('close', resolve));

function slowServer(properties, use) {
  const [entered, release, events] = [gate(), gate(), []];
  @RestController()
  class Slow {
    @GetMapping('/slow')
    async slow() {
      entered.open();
      await release.opened;
      events.push('handled');
      return 'done';
    }
    @GetMapping('/large')
    large() {
      entered.open();
      return 'x'.repeat(30_000_000);
    }
    destroy() {
      events.push('destroyed');
    }
  }
  const instance = new FastifyPluginBean(
    async (app) => void app.addHook('onClose', async () => void events.push('plugin')),
  );
  const options = { configurations: [Hello, Slow], beans: [{ type: FastifyPluginBean, instance }], properties };
  return serve(options, (server) => use({ ...server, entered: entered.opened, release: release.open, events }));
}

test('stops accepting, closes idle connections, and lets a request finish', () =>
  slowServer({}, async ({ context, port, text, entered, release, events, logs }) => {
    const [idle, unused] = [await connect(port, get('/hello')), await connect(port)];
    await once(idle, 'data');
    const answer = text('/slow');
    await entered;
    const closing = context.close();
    await Promise.all([closed(idle), closed(unused)]);
    await assert.rejects(connect(port), { code: 'ECONNREFUSED' });
    release();
    assert.equal(await answer, 'done');
    await closing;
    assert.deepEqual(events, ['handled', 'plugin', 'destroyed']);
    assert.doesNotMatch(logs.join(''), /warn/i);
  }));

test('waits for a handler whose client has gone', () =>
  slowServer({}, async ({ context, port, entered, release, events }) => {
    const socket = await connect(port, get('/slow'));
    await entered;
    socket.destroy();
    await Promise.all([context.close(), setTimeout(100).then(release)]);
    assert.deepEqual(events, ['handled', 'plugin', 'destroyed']);
  }));

test('finishes a response that a slow client is still reading', () =>
  slowServer({}, async ({ context, port }) => {
    const socket = await connect(port, get('/large'));
    await once(socket, 'readable');
    void context.close();
    await setTimeout(50);
    assert.ok(Buffer.concat(await socket.toArray()).length > 30_000_000);
  }));

for (const properties of [
  { 'spring.lifecycle.timeout-per-shutdown-phase': '500ms' },
  { 'server.shutdown': 'immediate' },
]) {
  test(`cuts a request with ${Object.keys(properties)}`, () =>
    slowServer(properties, async ({ context, text, entered, events, logs }) => {
      const answer = assert.rejects(text('/slow'));
      await entered;
      await Promise.all([context.close(), answer]);
      assert.deepEqual(events, ['plugin', 'destroyed']);
      assert.equal(logs.join('').includes('cut off'), !properties['server.shutdown']);
    }));
}

test.run();

const files = {
  'src/main.ts': `
    import { SpringBootApplication } from '@vernal/autoconfigure';
    import { SpringApplication } from '@vernal/core';
    @SpringBootApplication() class App {}
    await new SpringApplication(App).run();`,
  'src/orders.ts': `
    import { once } from 'node:events';
    import { setTimeout } from 'node:timers/promises';
    import { JdbcTemplate, Transactional } from '@vernal/starter-jdbc';
    import { GetMapping, PathVariable, RestController } from '@vernal/starter-web';
    @RestController()
    export class Orders {
      constructor(private readonly jdbc: JdbcTemplate) {}
      @GetMapping('/orders/{id}/{delay}')
      @Transactional()
      async place(@PathVariable() id: number, @PathVariable() delay: number) {
        await this.jdbc.execute('insert into placed values (' + id + ')');
        const signal = once(process, 'SIGTERM');
        console.log('begun ' + id);
        await signal;
        await setTimeout(delay);
        await this.jdbc.execute('insert into placed values (' + (id + 1) + ')');
        return 'placed';
      }
    }`,
};

let project;

onEachDatabase('SIGTERM', (test, database) => {
  async function terminate(timeout, use) {
    const url = database.dialect === 'sqlite' ? `jdbc:sqlite:${tempFolder()}/shop.db` : database.url;
    const withJdbc = (action) =>
      new ApplicationContextRunner({
        autoConfigurations: [DataSourceAutoConfiguration, JdbcTemplateAutoConfiguration],
        properties: { 'spring.datasource.url': url },
      }).run((context) => action(context.getBean(JdbcTemplate)));
    await withJdbc(async (jdbc) => {
      await jdbc.execute('drop table if exists placed');
      await jdbc.execute('create table placed (id int)');
    });
    project ??= await createProject(files, { dependencies: ['@vernal/starter-web', '@vernal/starter-jdbc'] });
    const args = [
      '--server.port=0',
      '--server.address=127.0.0.1',
      `--spring.datasource.url=${url}`,
      `--spring.lifecycle.timeout-per-shutdown-phase=${timeout}`,
    ];
    const app = startProject(project, { args });
    let rows;
    try {
      const [, base, port] = await app.waitFor(/Listening on (http:\S+:(\d+))[^]*Started/);
      await use({ ...app, base, port: Number(port) });
      assert.equal((await app.exited).code, 143, app.output());
    } finally {
      app.child.kill('SIGKILL');
    }
    await withJdbc(async (jdbc) => (rows = await jdbc.queryForList('select id from placed order by id')));
    return { ids: rows, output: app.output() };
  }

  test('commits the transactions of a waiting client and of one that has gone', async () => {
    // SQLite runs one transaction at a time.
    const isAlone = database.dialect === 'sqlite';
    const { ids } = await terminate('20s', async ({ base, port, waitFor, child }) => {
      const answer = fetch(`${base}/orders/1/50`);
      await waitFor(/begun 1/);
      if (!isAlone) {
        const socket = await connect(port, get('/orders/3/200'));
        await waitFor(/begun 3/);
        socket.destroy();
      }
      child.kill('SIGTERM');
      assert.equal(await (await answer).text(), 'placed');
    });
    assert.deepEqual(ids, isAlone ? [1, 2] : [1, 2, 3, 4]);
  });

  // Once is enough: the pool waits some seconds for the connection before it aborts it.
  if (database.dialect !== 'sqlite') return;

  test('cuts a transaction that outlasts the limit, and keeps none of it', async () => {
    const { ids, output } = await terminate('200ms', async ({ base, waitFor, child }) => {
      const answer = assert.rejects(fetch(`${base}/orders/1/100000`));
      await waitFor(/begun 1/);
      child.kill('SIGTERM');
      await answer;
    });
    assert.deepEqual(ids, []);
    assertIncludes(output, 'cut off');
  });
});
