import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertFails } from '../../../../support/failures.js';
import { captureLogs } from '../../../../support/logs.js';
import { assertValues, compile, valueOf } from '../script/render.js';

test('enums answer to name(), ordinal() and values()', () => {
  enum Level {
    LOW,
    HIGH,
  }
  enum State {
    OPEN = 'OPEN',
    SHUT = 'SHUT',
  }
  assertValues(
    { level: Level.HIGH, state: State.SHUT },
    {
      'level.ordinal() == @com.x.Level@HIGH.ordinal()': true,
      '@com.x.Level@HIGH.name()': 'HIGH',
      '@com.x.Level@values()': [0, 1],
      '@com.x.Task$State@SHUT.ordinal()': 1,
      'state.name == @State@SHUT.name()': true,
    },
    { staticFunctions: { Level, State } },
  );
});

test("a decimal in a string has BigDecimal's methods", () => {
  assertValues(
    { price: '2.50' },
    {
      'price.compareTo(new java.math.BigDecimal("2.5"))': 0,
      'price.compareTo(@java.math.BigDecimal@ZERO)': 1,
      'price.doubleValue()': 2.5,
      'price.add("1").negate().intValue()': -3,
      '5 / @java.math.BigDecimal@valueOf(2)': 2.5,
    },
  );
});

test("new makes Java's values and what is registered, and nothing else", async () => {
  assertValues(
    {},
    {
      'new java.util.Date(5)': new Date(5),
      'new Integer("7")': 7,
      '2 in new int[]{1, 2}': true,
      'new com.x.Money(3)': 300,
    },
    { staticFunctions: { Money: { new: (units) => units * 100 } } },
  );
  for (const source of ['new Function("1")', 'new Object()', 'new constructor()']) {
    await assertFails(() => valueOf(source), 'VERNAL_INVALID_EXPRESSION', 'not registered', 'new:');
  }
});

test("common libraries' tests need no registration, and yield to the user's", () => {
  const isBlank = '@org.apache.commons.lang3.StringUtils@isBlank(space)';
  assertValues(
    { space: ' ', none: [] },
    {
      [isBlank]: true,
      '@org.apache.commons.lang3.StringUtils@isEmpty(space)': false,
      '@org.apache.commons.collections4.CollectionUtils@isNotEmpty(none)': false,
      '@org.springframework.util.StringUtils@hasText(absent)': false,
    },
  );
  assert.equal(valueOf(isBlank, {}, { staticFunctions: { StringUtils: { isBlank: () => 'mine' } } }), 'mine');
});

test('getClass() describes a class without giving it out', () => {
  class Cat {}
  assertValues(
    { text: 'a', pet: new Cat(), pupil: {} },
    {
      'text.class.name': 'java.lang.String',
      'pet.getClass().getSimpleName()': 'Cat',
      'pet.getClass().constructor': null,
      'pupil.class': null,
    },
  );
});

test('some methods are read as properties', () => {
  assertValues({ text: ' a ', n: 1 }, { 'text.trim.length': 1, 'n.toString': '1', 'text.trim().hashCode()': 97 });
});

test('#root leads out of a projection, and #{} is a map', () => {
  assertValues({ ns: [1, 5], min: 2, k: 'b' }, { 'ns.{? #this > #root.min}': [5], "#{'a': 1, 'b': 2}[k]": 2 });
});

test('the ends of a list, and an expression within a value', () => {
  assertValues({ ns: [1, 5], none: [], o: { n: 2 } }, { 'ns[^]': 1, 'ns[$]': 5, 'none[$]': null, 'o.(n * n)': 4 });
});

test('String.format pads and rounds', async () => {
  assertValues({ n: 7 }, { '@String@format("t_%02d %03d %.1f%% %-2s|", n, -n, n, "a")': 't_07 -07 7.0% a |' });
  await assertFails(() => valueOf('@String@format("%x", 1)'), 'VERNAL_EXPRESSION_FAILED', 'only %s');
});

test("SQL's way with a list is explained", () =>
  assertFails(() => valueOf('a in (1, 2)'), 'VERNAL_INVALID_EXPRESSION', 'a in {1, 2}'));

test('a placeholder in a test is always true, as in MyBatis, and is warned of', () => {
  const logs = captureLogs();
  assertValues({ b: 1 }, { '#{a} != null': true, '#b': null });
  assert.match(JSON.stringify(logs), /T\.xml:1.*never null.*always null/);
});

test('a ${} that is left in a test is explained', () =>
  assertFails(() => compile('<if test="${name} != null"/>'), 'VERNAL_INVALID_EXPRESSION', '<property>'));

test('_parameter is read as the map that MyBatis would have', () => {
  class Query {
    name = 'a';
    age = undefined;
  }
  assertValues(new Query(), { "_parameter.containsKey('name')": true, "_parameter.containsKey('age')": false });
  assertValues([4, 5], { '_parameter.list.size()': 2 });
});

test.run();
