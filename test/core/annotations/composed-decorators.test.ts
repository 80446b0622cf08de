import assert from 'node:assert/strict';
import { test } from 'uvu';
import { Bean, composeDecorators, defineAnnotation, Scope, Service } from '@vernal/core';
import { startContext } from '../../support/contexts.js';
import { assertFails } from '../../support/failures.js';

test('a composed decorator applies its parts', async () => {
  const UseCase = defineAnnotation('UseCase', { composes: (name) => [Service(name), Scope('prototype')] });
  @UseCase('place')
  class PlaceOrder {}
  const context = await startContext([PlaceOrder]);
  assert.notEqual(context.getBean('place'), context.getBean('place'));
});

test('a part can replace the method or the class', () => {
  const doubled = (_target, _member, { value }) => ({ value: () => value() * 2 });
  const Doubled = defineAnnotation('Doubled', { composes: () => [doubled] });
  @composeDecorators(
    (type) =>
      class extends type {
        extra = true;
      },
  )
  class Sums {
    @composeDecorators(doubled, Doubled()) one() {
      return 1;
    }
  }
  assert.equal(new Sums().one(), 4);
  assert.equal(new Sums().extra, true);
});

test('a misplaced decorator is refused', () =>
  assertFails(() => Bean()(class Shop {}), 'VERNAL_MISPLACED_DECORATOR', '@Bean', 'Shop'));

test.run();
