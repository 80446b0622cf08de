import assert from 'node:assert/strict';
import { test } from 'uvu';
import { runVernal } from './run-vernal.js';

test('helps with itself and with each command', async () => {
  const { code, stdout } = await runVernal(['--help']);
  assert.equal(code, 0);
  for (const name of ['new', 'check', 'mappers']) {
    assert.match(stdout, new RegExp(`^  ${name} +\\w`, 'm'));
    assert.match((await runVernal([name, '--help'])).stdout, new RegExp(`^Usage: vernal ${name}[^]*--help`));
  }
  assert.match((await runVernal(['--version'])).stdout, /^\d+\.\d+\.\d+\n$/);
});

test('answers bad usage with the nearest name, exit code 2 and no stack', async () => {
  for (const [args, expected] of [
    [[], /^Usage: /],
    [['chekc'], /Did you mean 'check'\?/],
    [['--verison'], /Did you mean '--version'\?/],
    [['check', '--profil=dev'], /no option --profil\. Did you mean '--profile'\?/],
    [['check', '--url'], /--url.*missing/],
    [['check', 'no-such-folder'], /There is no folder no-such-folder/],
  ] as const) {
    const { code, stdout, stderr } = await runVernal(args);
    assert.deepEqual([code, stdout], [2, '']);
    assert.match(stderr, expected);
    assert.doesNotMatch(stderr, /^\s+at /m);
  }
});

test('prints a failure as JSON when asked to', async () => {
  const { code, stdout } = await runVernal(['check', '--json', '--nope']);
  assert.deepEqual([code, JSON.parse(stdout).error.code], [2, 'VERNAL_CLI_USAGE']);
});

test.run();
