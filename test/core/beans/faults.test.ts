import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { logging, ref, start } from './support.js';

class Link {
  other;
}

test('a failed start destroys what it had created, dependents first', async () => {
  const log = [];
  const type = logging(log, (name) => assert.notEqual(name, 'c'));
  await assertFails(
    () => start({ a: { type, dependsOn: ['b'] }, b: { type }, c: { type }, d: { type } }),
    'VERNAL_BEAN_CREATION_FAILED',
  );
  assert.deepEqual(log, ['+b', '+a', '-a', '-b']);
});

test('missing and ambiguous beans list the chain and the candidates', async () => {
  class Clock {}
  const users = { a: { type: Link, args: [ref('b')] }, b: { type: Link, args: [ref(Clock)] } };
  await assertFails(() => start(users), 'VERNAL_NO_SUCH_BEAN', 'a -> b', 'Clock');
  await assertFails(
    () => start({ ...users, x: { type: Clock }, y: { type: Clock } }),
    'VERNAL_AMBIGUOUS_BEAN',
    'a -> b',
    '- x',
    '- y',
  );
});

const DEPTH = 10_000;
const links = {
  constructors: (next) => ({ args: [next] }),
  fields: (next) => ({ properties: { other: next } }),
  prototypes: (next, index) => ({ args: [next], scope: index === 0 ? 'singleton' : 'prototype' }),
};
for (const [kind, link] of Object.entries(links)) {
  test(`a chain of 10,000 ${kind} is created, closed, and fails cleanly`, async () => {
    const destroyed = [];
    class Step extends Link {
      setBeanName(name) {
        this.name = name;
      }
      destroy() {
        destroyed.push(this.name);
      }
    }
    const chain = Object.fromEntries(
      Array.from({ length: DEPTH }, (_, index) => [`b${index}`, { type: Step, ...link(ref(`b${index + 1}`), index) }]),
    );
    await assertFails(() => start(chain), 'VERNAL_NO_SUCH_BEAN', 'b0 -> b1', 'more)');
    await (await start({ ...chain, [`b${DEPTH}`]: { type: Link } })).close();
    assert.deepEqual(destroyed, kind === 'prototypes' ? ['b0'] : Object.keys(chain));
  });
}

test.run();
