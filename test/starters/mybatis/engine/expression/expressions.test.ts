import assert from 'node:assert/strict';
import { VernalError } from '@vernal/core/support';
import fc from 'fast-check';
import { test } from 'uvu';
import { assertFails } from '../../../../support/failures.js';
import { assertValues, valueOf } from '../script/render.js';

test('a number on one side makes a number of the other', () => {
  assertValues(
    { zero: 0, ten: '10', id: '9007199254740993', big: 9007199254740993n },
    {
      "zero != ''": false,
      'ten > 9': true,
      "ten > '9'": false,
      'absent >= 0': true,
      'absent == 0': false,
      'id == big': true,
      'big == 9007199254740992': false,
    },
  );
});

test('difference 1: a one-character literal is a string', () => {
  assertValues(
    { flag: 'Y', digit: '1', code: 49, map: { k: 1 } },
    { "flag == 'Y'": true, "digit == '1'": true, "code == '1'": false, "flag in {'Y', 'N'}": true, "map['k']": 1 },
  );
});

test('difference 2: a value is as true under an operator as it is alone', () => {
  assertValues(
    { text: 'abc', blank: '' },
    { '!text': false, '!blank': false, 'text and true': true, 'text ? 1 : 2': 1, '0 or text': 'abc' },
  );
});

test('difference 3: values that cannot be compared are unequal', () => {
  assertValues(
    { date: new Date(0), word: 'one' },
    { "date != ''": true, 'date > 0': false, 'date <= 0': false, 'word == 1': false, "absent < 'ab'": false },
  );
});

test("difference 8: JavaScript's and SQL's spellings are accepted", () => {
  assertValues(
    { a: 1, list: [1] },
    { 'a === 1 AND a <> 2': true, 'a !== 1 OR a ge 1': true, 'list.includes(1)': true },
  );
});

test("difference 9: Java's trivia is left out", () => {
  assertValues(
    { page: { size: 10 }, open: { size: undefined }, map: { k: 1 } },
    { '010': 10, 'page.size': 10, 'open.size': null, 'map.size': 1 },
  );
});

test("arithmetic is Java's", async () => {
  assertValues(
    { n: 7, big: 2n ** 60n },
    {
      'n / 2': 3,
      'n / 2.0': 3.5,
      '-n % 2': -1,
      '1 + n * 2': 15,
      'big + 1': 2n ** 60n + 1n,
      '(1 shl 40 | n) & 5': 5,
      '~n': -8,
      'n + "1"': '71',
      '"x" + absent': 'xnull',
    },
  );
  await assertFails(() => valueOf('1 / 0'), 'VERNAL_EXPRESSION_FAILED', 'T.xml:1', 'zero');
  await assertFails(() => valueOf("'%' + absent + '%'"), 'VERNAL_EXPRESSION_FAILED', 'null');
});

test("strings, lists, maps and dates have Java's methods", () => {
  assertValues(
    { text: 'a,,b,,', set: new Set([1, 2]), map: new Map([[1, 'x']]), early: new Date(1), late: new Date(2) },
    {
      "text.split(',')": ['a', '', 'b'],
      "text.split(',', 2)": ['a', ',b,,'],
      'text.replaceAll("[ab]", "<$0>")': '<a>,,<b>,,',
      'text.replaceFirst(",", "")': 'a,b,,',
      'text.matches("(?i)A.*")': true,
      'text.substring(3).toUpperCase()': 'B,,',
      'set.size() + set.size': 4,
      'set.contains(2)': true,
      'map[1] + map.get(1)': 'xx',
      'map.keySet()': [1],
      'early.before(late)': true,
      'set instanceof java.util.Collection': true,
      'text instanceof Number': false,
    },
  );
});

test('getters and fields stand in for each other, and own methods are called', () => {
  class User {
    active = true;
    name = 'Ann';
    #roles = ['admin'];
    isValid() {
      return true;
    }
    hasRole(role) {
      return this.#roles.includes(role);
    }
  }
  assertValues(
    { user: new User() },
    {
      'user.isActive()': true,
      'user.getName()': 'Ann',
      'user.valid': true,
      "user.hasRole('admin')": true,
      'user instanceof com.x.User': true,
    },
  );
  assert.equal(valueOf("hasRole('guest')", new User()), false);
});

test('lists are projected and filtered', () => {
  const users = [
    { name: 'a', age: 9 },
    { name: 'b', age: 30 },
    { name: 'c', age: 40 },
  ];
  assertValues({ users }, { 'users.{? age > 17}.{name}': ['b', 'c'], 'users.{$ #this.age > 17}.{name}': ['c'] });
});

test('static members are those that were registered', async () => {
  class Strings {
    static LIMIT = 3;
    static isBlank(text) {
      return !text?.trim();
    }
  }
  const options = { staticFunctions: { Strings } };
  assert.equal(valueOf('@com.x.Strings@isBlank(a)', { a: ' ' }, options), true);
  assert.equal(valueOf('@@max(1, @com.x.Strings@LIMIT)', {}, options), 3);
  await assertFails(() => valueOf('@Strings@isBlnk(a)', {}, options), 'VERNAL_INVALID_EXPRESSION', "'isBlank'");
  for (const source of [
    '@Strings@constructor("1")',
    '@Strings@prototype',
    '@Strings@call()',
    '@process@exit()',
    '@constructor@keys(a)',
  ]) {
    await assertFails(() => valueOf(source, {}, options), 'VERNAL_INVALID_EXPRESSION', 'not registered');
  }
});

test('no path leads to a constructor, a prototype or a global', async () => {
  const parameter = {
    plain: {},
    instance: new (class {
      run() {}
    })(),
    list: [1],
    key: '__proto__',
  };
  for (const source of [
    'constructor',
    'plain.__proto__',
    'plain[key]',
    'instance.constructor',
    'instance.run',
    'globalThis',
  ]) {
    assert.equal(valueOf(source, parameter), null, source);
  }
  for (const source of ['instance.constructor()', 'plain.__lookupGetter__(key)', '"".constructor', 'list.push(2)']) {
    await assertFails(() => valueOf(source, parameter), 'VERNAL_EXPRESSION_FAILED');
  }
});

test('a failure keeps the value out of its message', async () => {
  const error = await assertFails(
    () => valueOf('secret * 2', { secret: 'hunter2' }),
    'VERNAL_EXPRESSION_FAILED',
    'a string',
  );
  assert.ok(!error.message.includes('hunter2'));
});

test('nesting and length are limited', async () => {
  await assertFails(() => valueOf(`${'('.repeat(100)}1${')'.repeat(100)}`), 'VERNAL_INVALID_EXPRESSION', 'nested');
  await assertFails(() => valueOf(`1${'+1'.repeat(5000)}`), 'VERNAL_INVALID_EXPRESSION', 'parts');
});

test('any text ends in a value or in one of our errors, and never in a JavaScript fault', () => {
  const words = `a b.c list list[0] null 1 2.5 1L 'x' " ( ) [ ] { } . , ? : + - * / % == < ! and not in @ # = .size() .trim() shl new #root Integer .class .getClass() .add(a)`;
  const sources = fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 7 }).map((parts) => parts.join(' '));
  const property = fc.property(sources, fc.jsonValue({ maxDepth: 1 }), (source, a) => {
    try {
      valueOf(source, { a, b: { c: 1n }, list: [a] });
      return true;
    } catch (error) {
      return error instanceof VernalError && error.cause === undefined;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.run();
