import assert from 'node:assert/strict';
import { executionAsyncResource } from 'node:async_hooks';
import { setTimeout } from 'node:timers/promises';
import { Component } from '@vernal/core';
import {
  GetMapping,
  HandlerInterceptor,
  PostMapping,
  RequestBody,
  RequestScope,
  RestController,
} from '@vernal/starter-web';
import { test } from 'uvu';
import { assertFails } from '../../../support/failures.js';
import { connect, gate, get, post, runnerFor, serve, until } from './serve.js';

const destroyed = [];
const [entered, release] = [gate(), gate()];
let late;

@Component()
@RequestScope()
class Visitor {
  name = '';
  destroy() {
    destroyed.push(this.name);
  }
}

@Component()
class Identify extends HandlerInterceptor {
  constructor(private readonly visitor: Visitor) {
    super();
  }
  preHandle(request) {
    this.visitor.name = request.query.name;
  }
  afterCompletion() {
    this.visitor.name += '!';
  }
}

@RestController()
class Visits {
  constructor(private readonly visitor: Visitor) {}

  @PostMapping('/visit')
  async visit(@RequestBody() body) {
    await setTimeout(body.delay);
    return this.visitor.name;
  }

  @GetMapping('/slow')
  async slow() {
    entered.open();
    await release.opened;
    this.visitor.name += ' to the end';
    late = until(() => destroyed.length > 0)
      .then(() => setTimeout(1))
      .then(() => this.visitor.name);
    late.catch(() => {});
  }
}

const configurations = [Visitor, Identify, Visits];
test.before.each(() => void destroyed.splice(0));

test('stores nothing in the asynchronous context unless a bean has the scope', async () => {
  @RestController()
  class Probe {
    @GetMapping('/probe')
    probe() {
      const resource = executionAsyncResource();
      return Object.getOwnPropertySymbols(resource).some((key) => resource[key]?.beans instanceof Map);
    }
  }
  await serve({ configurations: [Probe] }, async ({ text }) => assert.equal(await text('/probe'), 'false'));
  // From Node 24 on, a store is no longer kept where it can be seen.
  if (parseInt(process.versions.node) < 24)
    await serve({ configurations: [Probe, Visitor] }, async ({ text }) => assert.equal(await text('/probe'), 'true'));
});

test('gives each of many requests its own bean, with bodies that arrive late', () =>
  serve({ configurations }, async ({ text }) => {
    async function* slowly(delay) {
      yield Buffer.from('{"delay":');
      await setTimeout(10);
      yield Buffer.from(`${delay}}`);
    }
    const names = Array.from({ length: 40 }, (_, index) => `n${index}`);
    for (let round = 0; round < 2; round++) {
      const answers = names.map((name, index) => text(`/visit?name=${name}`, post(slowly(index % 7))));
      assert.deepEqual(await Promise.all(answers), names);
      await until(() => destroyed.length === names.length);
      assert.deepEqual(destroyed.splice(0).sort(), names.map((name) => `${name}!`).sort());
    }
  }));

test('keeps the bean for a handler whose client has gone, and no longer', () =>
  serve({ configurations }, async ({ port }) => {
    const socket = await connect(port, get('/slow?name=ann'));
    await entered.opened;
    socket.destroy();
    await setTimeout(50);
    release.open();
    await until(() => destroyed.length > 0);
    assert.deepEqual(destroyed, ['ann to the end!']);
    await assertFails(() => late, 'VERNAL_NO_REQUEST', 'after its request had ended');
  }));

test('explains a use outside a request, also without a server', () =>
  runnerFor({ configurations, properties: { 'spring.main.web-application-type': 'none' } }).run((context) =>
    assertFails(() => context.getBean(Visits).visitor.name, 'VERNAL_NO_REQUEST', "'visitor'", 'outside a request'),
  ));

test.run();
