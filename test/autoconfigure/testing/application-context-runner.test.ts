import assert from 'node:assert/strict';
import { Configuration, Profile } from '@vernal/core';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { AutoConfiguration, ConditionalOnClass } from '@vernal/autoconfigure';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';

const runner = new ApplicationContextRunner();
const read = (from, ...keys) => from.run(({ environment }) => keys.map((key) => environment.getProperty(key)));

test('with() adds to a copy', async () => {
  const first = runner.with({ properties: { a: { maxSize: 1, list: [1, 2], kept: true } } });
  const second = first.with({ properties: ['a.max-size=x=y', 'a.list[0]=3'] });
  const keys = ['a.max-size', 'a.list[1]', 'a.kept'];
  assert.deepEqual(await read(second, ...keys), ['x=y', undefined, 'true']);
  assert.deepEqual(await read(first, ...keys), ['1', '2', 'true']);
});

test('variables and files are seen only when asked for', async () => {
  const own = runner.with({ root: tempFolder({ 'package.json': '{}', 'resources/application.yml': 'a: 1' }) });
  const hasFile = ({ resourceLoader }) => resourceLoader.getResource('classpath:application.yml').exists();
  assert.deepEqual([...(await read(own, 'a', 'PATH')), await own.run(hasFile)], [undefined, undefined, false]);
  const asked = own.with({ applicationFiles: true, env: { B: '2' } });
  assert.deepEqual([...(await read(asked, 'a', 'b')), await asked.run(hasFile)], ['1', '2', true]);
});

test('profiles and hidden packages reach conditions', async () => {
  @AutoConfiguration()
  @ConditionalOnClass('uvu')
  class Auto {}
  @Configuration()
  @Profile('dev')
  class Dev {}
  const both = runner.with({ autoConfigurations: [Auto], configurations: [Dev] });
  const present = (context) => [context.containsBean(Auto), context.containsBean(Dev)];
  assert.deepEqual(await both.run(present), [true, false]);
  assert.deepEqual(await both.with({ hiddenPackages: ['uvu'], profiles: ['dev'] }).run(present), [false, true]);
});

test('the context closes when the test throws', async () => {
  let seen;
  await assert.rejects(
    runner.run((context) => {
      seen = context;
      throw new Error('mine');
    }),
    /mine/,
  );
  assert.equal(seen.isActive, false);
});

test('failures and mistakes', async () => {
  const twice = runner.with({
    beans: [
      { name: 'a', instance: 1 },
      { name: 'a', instance: 2 },
    ],
  });
  assert.equal((await twice.startupFailure()).code, 'VERNAL_DUPLICATE_BEAN');
  await assertFails(
    () => twice.with({ allowBeanDefinitionOverriding: true }).startupFailure(),
    'VERNAL_UNEXPECTED_START',
  );
  await assertFails(() => runner.with({ profile: [] }), 'VERNAL_BAD_TEST_OPTION', "'profiles'?");
  await assertFails(() => runner.with({ properties: ['a'] }), 'VERNAL_BAD_TEST_OPTION', 'key=value');
});

test.run();
