import assert from 'node:assert/strict';
import { maskSecrets } from '@vernal/core';
import { test } from 'uvu';

test('a secret is masked with spaces around its sign, and after its option', () => {
  const masked = {
    'password = hunter2; user = ada': 'password = ******; user = ada',
    "password ='a b' end": 'password =****** end',
    'password= hunter2': 'password= ******',
    'run --token hunter2 --port 80': 'run --token ****** --port 80',
    'run --api-key "a b"': 'run --api-key ******',
  };
  for (const [text, expected] of Object.entries(masked)) assert.equal(maskSecrets('', text), expected);
});

test('placeholders, comparisons and prose stay', () => {
  for (const text of [
    'where password = ?',
    'set token = #{token}',
    'token == null',
    '--token --verbose',
    'the token is old',
  ]) {
    assert.equal(maskSecrets('', text), text);
  }
});

test.run();
