import assert from 'node:assert/strict';
import { bodyOf, hasHiddenState, parametersOf } from '@vernal/core/support';
import { test } from 'uvu';

const many = (...args) => args;

test('reads parameters, whatever their defaults hold', () => {
  const { find } = {
    find(
      fields = 'id,title,year',
      title = `(`,
      { deep } = { deep: 1 },
      size = -10 * 2,
      list = 'a,b'.split(','),
      ...rest
    ) {},
  };
  assert.deepEqual(
    parametersOf(find).map(({ name, hasDefault, defaultType, isRest }) => [name, hasDefault, defaultType, isRest]),
    [
      ['fields', true, String, false],
      ['title', true, String, false],
      [undefined, true, undefined, false],
      ['size', true, Number, false],
      ['list', true, undefined, false],
      ['rest', false, undefined, true],
    ],
  );
});

test('a class without a constructor has the parameters of its base', () => {
  class Base {
    constructor(id, big = 1n) {}
  }
  const types = parametersOf(class extends Base {}).map(({ defaultType }) => defaultType);
  assert.deepEqual(types, [undefined, BigInt]);
});

test('tells code from comments, strings and nested functions', () => {
  const methods = {
    async waits() {
      return many(await 1);
    },
    async mentions() {
      // await
      return many('await', async () => await 1);
    },
    declares(url = 'http://host') {
      return many(String);
    },
    calls() {
      return many(String(1));
    },
    delegates() {
      return this.declares();
    },
  };
  assert.deepEqual([bodyOf(methods.waits).awaits, bodyOf(methods.mentions).awaits], [true, false]);
  const calls = [methods.declares, methods.calls, methods.delegates].map((method) => bodyOf(method).soleCall);
  assert.deepEqual(calls, ['many', undefined, undefined]);
});

test('finds the state that a copy would miss', () => {
  class ThroughAnother {
    #cents = 1;
    static centsOf(money) {
      return money.#cents;
    }
  }
  class OnlyMentions {
    static #count = 0;
    note = 'this.#cents [native code]';
    static next() {
      return ++this.#count;
    }
  }
  assert.deepEqual([ThroughAnother, WeakMap, OnlyMentions].map(hasHiddenState), [true, true, false]);
});

test.run();
