import assert from 'node:assert/strict';
import { bind, Component, Environment, MapPropertySource } from '@vernal/core';
import { configureLogging, getLogger } from '@vernal/core/support';
import { MybatisConfiguration } from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { startContext } from '../../support/contexts.js';
import { captureLogs } from '../../support/logs.js';

function captureJson() {
  const entries = [];
  configureLogging({ format: 'json', write: (line) => entries.push(JSON.parse(line)) });
  return entries;
}

test.after(() => void captureLogs());

test('a missing bean gives its place and its chain as fields', async () => {
  class Gateway {}
  @Component()
  class Orders {
    constructor(gateway: Gateway) {}
  }
  const error = await startContext([Orders]).catch((thrown) => thrown);
  const { place, summary, beanChain } = error.diagnosis;
  assert.match(place.file, /diagnosis\.test\.[jt]s$/);
  assert.equal(beanChain, 'orders');
  assert.equal(error.message, `${summary}\nNeeded by: orders`);
});

test('a mistake in a mapper gives its place, whatever the file is called', () => {
  const configuration = new MybatisConfiguration();
  const xml = '<mapper namespace="a">\n<select id="b" resultMap="none">select 1</select></mapper>';
  configuration.addMapperXml(xml, 'odd:1: name.xml');
  const [{ message, diagnosis }] = configuration.findProblems();
  assert.deepEqual(diagnosis.place, { file: 'odd:1: name.xml', line: 2 });
  assert.equal(message, `odd:1: name.xml:2: ${diagnosis.summary}`);
});

test('a warning has a diagnosis in JSON, and not in text', () => {
  const place = { file: 'mail.xml', line: 3 };
  const entries = captureJson();
  getLogger('acme').warnAt(place, 'odd.');
  assert.deepEqual([entries[0].msg, entries[0].diagnosis], ['mail.xml:3: odd.', { place, summary: 'odd.' }]);
  const lines = captureLogs();
  getLogger('acme').warnAt(place, 'odd.');
  assert.match(lines[0], /acme: mail\.xml:3: odd\.\n$/);
});

test('an unknown key names the field that was meant', () => {
  class Shop {
    pageSize = 1;
  }
  const entries = captureJson();
  bind(new Environment([new MapPropertySource('test', { 'shop.page-sise': '2' })]), 'shop', Shop);
  assert.equal(entries[0].diagnosis.suggestion, 'page-size');
});

test.run();
