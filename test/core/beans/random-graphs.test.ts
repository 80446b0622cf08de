import assert from 'node:assert/strict';
import { test } from 'uvu';
import fc from 'fast-check';
import { define, ref, tick } from './support.js';

const edge = fc.record({ to: fc.nat(), by: fc.constantFrom('argument', 'property', 'dependsOn') });
const node = fc.record({
  kind: fc.constantFrom('eager', 'lazy', 'prototype'),
  delay: fc.nat(2),
  place: fc.nat(),
  edges: fc.array(edge, { maxLength: 3 }),
});

async function check(nodes, failing) {
  const events = [];
  const edgesOf = (id) => (id === 0 ? [] : nodes[id].edges.map(({ to, by }) => ({ to: to % id, by })));
  const isShared = (id) => nodes[id].kind !== 'prototype';
  const needs = (id) => edgesOf(id).flatMap(({ to }) => [to, ...needs(to)]);
  const fails = (id) => [id, ...needs(id)].includes(failing);
  const after = (delay, act) => (delay === 0 ? act() : tick().then(() => after(delay - 1, act)));
  class Node {
    others;
    constructor(readonly id) {
      events.push(`new ${id}`);
    }
    afterPropertiesSet() {
      return after(nodes[this.id].delay, () => {
        if (this.id === failing) throw new Error('planned');
        events.push(`init ${this.id}`);
      });
    }
    destroy() {
      return after(nodes[this.id].delay, () => events.push(`destroy ${this.id}`));
    }
  }
  const ids = [...nodes.keys()].sort((a, b) => nodes[a].place - nodes[b].place);
  const definitionOf = (id) => {
    const names = (way) => edgesOf(id).flatMap(({ to, by }) => (by === way ? `b${to}` : []));
    return {
      type: Node,
      args: [id, names('argument').map(ref)],
      properties: { others: names('property').map(ref) },
      dependsOn: names('dependsOn'),
      lazy: nodes[id].kind === 'lazy',
      scope: isShared(id) ? 'singleton' : 'prototype',
    };
  };
  const context = define(Object.fromEntries(ids.map((id) => [`b${id}`, definitionOf(id)])));
  const isStarted = await context.refresh().then(
    () => true,
    () => false,
  );
  assert.equal(isStarted, !ids.some((id) => nodes[id].kind === 'eager' && fails(id)));
  if (isStarted) {
    await Promise.all(
      ids.map(async (id) => {
        const [first, second] = await Promise.allSettled([
          context.getBeanAsync(`b${id}`),
          context.getBeanAsync(`b${id}`),
        ]);
        assert.equal(first.status, fails(id) ? 'rejected' : 'fulfilled');
        if (!fails(id)) assert.equal(first.value === second.value, isShared(id));
      }),
    );
    await context.close();
  }
  const count = (event) => events.filter((each) => each === event).length;
  const precedes = (a, b) => events.includes(a) && events.indexOf(a) < events.indexOf(b);
  for (const id of ids) {
    if (isShared(id) && !fails(id)) assert.ok(count(`new ${id}`) <= 1);
    assert.equal(count(`destroy ${id}`), isShared(id) ? count(`init ${id}`) : 0);
    if (count(`init ${id}`) === 0) continue;
    for (const other of needs(id)) {
      assert.ok(precedes(`init ${other}`, `init ${id}`));
      if (isShared(id) && isShared(other)) assert.ok(precedes(`destroy ${id}`, `destroy ${other}`));
    }
  }
}

test('random graphs are created dependencies first, once each, and destroyed in reverse', () =>
  fc.assert(fc.asyncProperty(fc.array(node, { minLength: 1, maxLength: 9 }), fc.nat(18), check), {
    seed: 3,
    numRuns: 200,
  }));

test.run();
