import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { Component } from '@vernal/core';
import {
  GetMapping,
  HandlerInterceptor,
  ModelAttribute,
  PostMapping,
  ResponseStatusError,
  RestController,
} from '@vernal/starter-web';
import { test } from 'uvu';
import { assertIncludes } from '../../../support/failures.js';
import { createProject, runProject } from '../../../support/projects.js';
import { connect, gate, get, Hello, post, serve, until } from './serve.js';

const FORM = 'application/x-www-form-urlencoded';
const streams = [];

async function* ticks() {
  for (;;) yield await setTimeout(5, 'tick\n');
}

@RestController()
class Routes {
  @GetMapping('/feed')
  async feed() {
    streams.push(Readable.from(ticks()));
    return streams.at(-1);
  }

  @GetMapping('/forgetful')
  forgetful() {
    return { plants: [Promise.resolve('fern')] };
  }

  @GetMapping('/refuse')
  refuse() {
    throw new ResponseStatusError(409, 'No <script> here');
  }

  @PostMapping('/form')
  form(@ModelAttribute(Object) form) {
    return form;
  }
}

const serveRoutes = (use, ...more) => serve({ configurations: [Hello, Routes, ...more] }, use);

test('a download that its client leaves ends, and closes its stream', () => {
  let completed = 0;
  @Component()
  class Counter extends HandlerInterceptor {
    afterCompletion() {
      completed++;
    }
  }
  return serveRoutes(async ({ port }) => {
    const socket = await connect(port, get('/feed'));
    await once(socket, 'data');
    socket.destroy();
    await until(() => completed === 1 && streams.at(-1).destroyed);
  }, Counter);
});

test('HEAD closes a stream without reading it', () =>
  serveRoutes(async ({ request }) => {
    const { status, headers } = await request('/feed', { method: 'HEAD' });
    assert.deepEqual([status, headers.get('content-length'), streams.at(-1).destroyed], [200, null, true]);
  }));

test('a promise inside a result is a logged 500', () =>
  serveRoutes(async ({ status, logs }) => {
    assert.equal(await status('/forgetful'), 500);
    assertIncludes(logs.join('\n'), 'is a promise');
  }));

test('a body is read in its charset, and wrong bytes are refused', () =>
  serveRoutes(async ({ text, status }) => {
    const json = (encoding, charset) => post(Buffer.from('["é"]', encoding), `application/json${charset}`);
    for (const [encoding, charset] of [
      ['latin1', 'ISO-8859-1'],
      ['utf16le', '"UTF-16LE"'],
      ['utf8', 'ISO-8859-1'],
    ]) {
      assert.equal(await text('/echo', json(encoding, `; charset=${charset}`)), '["é"]');
    }
    assert.equal(await status('/echo', json('latin1', '')), 400);
    assert.equal(await status('/echo', json('utf8', '; charset=nonsense')), 415);
    assert.equal(
      await text('/form', post('a=%D6%D0+1&a=%&b&c=1=2', `${FORM}; charset=GBK`)),
      '{"a":["中 1","%"],"b":"","c":"1=2"}',
    );
    assert.equal(await text('/form', post('a=é%C3%A9%2B', FORM)), '{"a":"éé+"}');
    assert.equal(await status('/form', post('a=%E9', FORM)), 400);
  }));

test('a field that is nested too deep is refused', () =>
  serveRoutes(async ({ status }) => {
    const nested = (depth) => status('/form', post(`${Array(depth).fill('a').join('.')}=1`, FORM));
    assert.deepEqual([await nested(16), await nested(17)], [200, 400]);
  }));

test('a browser gets a page for an error, and any other client JSON', () =>
  serveRoutes(async ({ request }) => {
    const accepting = (path, accept) => request(path, { headers: { accept } });
    const page = await accepting('/refuse', 'text/html,application/xhtml+xml,*/*;q=0.8');
    assert.deepEqual([page.status, page.headers.get('content-type')], [409, 'text/html; charset=utf-8']);
    assertIncludes(await page.text(), '<h1>409 Conflict</h1>', 'No &#60;script&#62; here');
    assertIncludes(await (await accepting('/missing', 'text/html')).text(), '<h1>404 Not Found</h1>');
    for (const accept of ['*/*', 'application/json, text/html']) {
      assert.equal((await (await accepting('/refuse', accept)).json()).status, 409);
    }
  }));

test('an answer during the shutdown closes its connection', () => {
  const [entered, release] = [gate(), gate()];
  @RestController()
  class Slow {
    @GetMapping('/slow')
    slow() {
      entered.open();
      return release.opened;
    }
  }
  return serveRoutes(async ({ context, request, logs }) => {
    assert.equal((await request('/hello')).headers.get('connection'), 'keep-alive');
    const answer = request('/slow');
    await entered.opened;
    const closing = context.close();
    await until(() => logs.some((line) => line.includes('Waiting for active requests')));
    release.open('done');
    assert.equal((await answer).headers.get('connection'), 'close');
    await closing;
  }, Slow);
});

test('routes that are missing or misplaced are named at the start', async () => {
  const main = `
    import { SpringBootApplication } from '@vernal/autoconfigure';
    import { SpringApplication } from '@vernal/core';
    import { GetMapping, RestController } from '@vernal/starter-web';
    class Forgotten { @GetMapping('/a') list() {} }
    class Shared { @GetMapping('/b') list() {} }
    @RestController() class Heir extends Shared {}
    @RestController('/plants') class Prefixed { @GetMapping('/c') list() {} }
    @SpringBootApplication() class App {}
    await (await new SpringApplication(App).run(['--server.port=-1'])).close();`;
  const { code, output } = await runProject(
    await createProject({ 'src/main.ts': main }, { dependencies: ['@vernal/starter-web'] }),
  );
  assert.equal(code, 0, output);
  assertIncludes(output, /Forgotten .* has routes, which are not served/, "add @RequestMapping('/plants')");
  assert.doesNotMatch(output, /Shared|Heir/);
});

test.run();
