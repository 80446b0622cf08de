import assert from 'node:assert/strict';
import { convertValue, DataSize, Duration, enumOf, Integer, listOf } from '@vernal/core';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';

for (const [name, type, accepted, refused] of [
  [
    'Integer',
    Integer,
    { '0123': 123, '-0x1F': -31, '1_000 ': 1000, '2147483648': 2 ** 31, '': undefined },
    ['1.9', '80a', '9007199254740993'],
  ],
  ['Number', Number, { '-.5': -0.5, '1e3': 1000, '2.5d': 2.5 }, ['1,5', 'NaN', '1e999']],
  ['BigInt', BigInt, { '9007199254740993': 9007199254740993n }, ['1.5']],
  ['Boolean', Boolean, { 'Yes ': true, 1: true, OFF: false }, ['y', '2']],
  [
    'Duration',
    Duration,
    { 500: 500, '1.1s': 1100, '1h30m': 5_400_000, '10 S': 10_000, '1500us': 1.5, '-PT1M': -60_000, P1DT2H: 93_600_000 },
    ['2w', 'P', 'PT', 's', '-', '1s5'],
  ],
  [
    'DataSize',
    DataSize,
    { '-1': -1, '1.5KB': 1536, '10 mb': 10_485_760, '1GiB': 2 ** 30, '2M': 2 ** 21 },
    ['1.5', '1XB', 'MB'],
  ],
  ['an enum', enumOf('READ_ONLY', 'OFF'), { 'read-only': 'READ_ONLY', false: 'OFF' }, ['read']],
  ['Array', Array, { 'a, b': ['a', 'b'], '': [] }, []],
  ['a list', listOf(Duration), { '1s,5': [1000, 5] }, ['1s,x']],
  ['Date', Date, { '2024-01-15': new Date('2024-01-15') }, ['2024-02-30', '5']],
  ['URL', URL, { 'https://example.com/a': new URL('https://example.com/a') }, ['example']],
  ['RegExp', RegExp, { '^a+': /^a+/ }, ['(']],
]) {
  test(`converts to ${name}`, async () => {
    for (const [text, value] of Object.entries(accepted)) assert.deepEqual(convertValue(text, type, 'x'), value, text);
    for (const text of refused)
      await assertFails(() => convertValue(text, type, 'shop.x'), 'VERNAL_BAD_VALUE', 'shop.x', text);
  });
}

test('masks a secret that cannot be converted', async () => {
  await assertFails(() => convertValue('hunter2', Integer, 'db.password'), 'VERNAL_BAD_VALUE', 'is "******"');
});

test.run();
