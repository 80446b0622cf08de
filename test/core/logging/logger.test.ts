import assert from 'node:assert/strict';
import { configureLogging, getLogger } from '@vernal/core/support';
import { test } from 'uvu';
import { captureLogs } from '../../support/logs.js';

const log = getLogger('shop');
test.after.each(() => configureLogging({}));

test('neither a message nor a field can forge an entry', () => {
  const lines = captureLogs();
  log.info('a\n2020 ERROR b\rc\u2028d\u001b[2K', { level: 7, time: 'never', constructor: 'x' });
  assert.match(
    lines[0],
    /^\d{4}\S+ {2}INFO shop: a\n {4}2020 ERROR b\\u000dc\\u2028d\\u001b\[2K _level=7 _time="never"/,
  );
});

test('bigints, cycles, throwing getters and causes are written', () => {
  const lines = captureLogs();
  const order = { id: 9007199254740993n };
  order.self = order;
  Object.defineProperty(order, 'bad', { enumerable: true, get: () => assert.fail() });
  log.error('failed', { order, err: new Error('outer', { cause: new Error('inner') }) });
  assert.match(lines[0], /order={"id":"9007199254740993","self":"\[Circular]","bad":"\[Unreadable]"}/);
  assert.match(lines[0], /Error: outer[^]*Caused by: Error: inner/);
});

test.run();
