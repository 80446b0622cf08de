import assert from 'node:assert/strict';
import path from 'node:path';
import { ResourceLoader } from '@vernal/core';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';

const cwd = tempFolder({
  'app/m/a.xml': 'app',
  'app/m/deep/b.xml': 'deep',
  'starter/m/a.xml': 'starter',
  'starter/m/c.xml': 'c',
});
const loader = new ResourceLoader({ cwd, classpath: ['app', 'starter'].map((name) => path.join(cwd, name)) });
const read = (pattern) => loader.getResources(pattern).map((resource) => resource.readText());

test('classpath: takes the first of a name, and classpath*: takes all', () => {
  assert.equal(loader.getResource('classpath:/m/a.xml').readText(), 'app');
  assert.deepEqual(read('classpath:m/*.xml'), ['app', 'c']);
  assert.deepEqual(read('classpath*:m/**/*.xml'), ['app', 'deep', 'starter', 'c']);
  assert.deepEqual(read('file:starter/m/?.xml'), ['starter', 'c']);
});

test('a missing file and an unknown scheme are explained', async () => {
  await assertFails(() => loader.getResource('m/none.xml').readText(), 'VERNAL_NO_SUCH_RESOURCE', 'm/none.xml');
  await assertFails(() => loader.getResource('jar:x'), 'VERNAL_BAD_LOCATION', 'jar:');
});

test.run();
