// Runs each test file in a process of its own:  node test/run.mjs [PACKAGE | PART-OF-A-PATH ...]
// A file fails if a test fails, if it crashes, if it ends without uvu's summary, or if it does not end.
import { spawn } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { parseArgs, stripVTControlCharacters } from 'node:util';
import { compileTests } from './compile.mjs';

const { values: options, positionals: filters } = parseArgs({
  allowPositionals: true,
  options: {
    folder: { type: 'string', default: import.meta.dirname },
    suffix: { type: 'string', default: '.test.ts' },
    timeout: { type: 'string', default: '300' },
    'no-skips': { type: 'boolean' },
  },
});

function execute(file) {
  return new Promise((resolve) => {
    const child = spawn(process.execPath, ['--enable-source-maps', file], { stdio: ['ignore', 'pipe', 'pipe'] });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    const timer = setTimeout(() => {
      child.kill('SIGKILL');
      for (const stream of [child.stdout, child.stderr]) stream.destroy();
      resolve({ output, fault: `did not finish in ${options.timeout} s` });
    }, options.timeout * 1000);
    child.on('close', (code, signal) => {
      clearTimeout(timer);
      resolve({ output, fault: code === 0 ? undefined : `exited with ${signal ?? code}` });
    });
  });
}

function tally({ output, fault }) {
  const summary = /Total: +(\d+)\s+Passed: +(\d+)\s+Skipped: +(\d+)/.exec(stripVTControlCharacters(output));
  if (!summary) return { passed: 0, failed: 1, skipped: 0, fault: fault ?? 'ended before its tests did' };
  const [total, passed, skipped] = summary.slice(1).map(Number);
  if (total + skipped === 0) fault ??= 'has no tests';
  if (skipped > 0 && options['no-skips']) fault ??= `skipped ${skipped}`;
  return { passed, failed: total - passed || (fault ? 1 : 0), skipped, fault };
}

const folder = path.resolve(options.folder);
const tests = (await compileTests(folder)).filter(({ name }) => name.endsWith(options.suffix));

/** A package's name, such as `core` or `web`, selects its folder. Any other text selects the paths that hold it. */
function selectedBy(filter) {
  const inPackage = tests.filter(({ name }) => name.startsWith(`${filter}/`) || name.startsWith(`starters/${filter}/`));
  return inPackage.length > 0 ? inPackage : tests.filter(({ name }) => name.includes(filter));
}

const queue = filters.length === 0 ? tests : [...new Set(filters.flatMap(selectedBy))];
const totals = { passed: 0, failed: 0, skipped: 0 };

async function work() {
  for (let test = queue.shift(); test; test = queue.shift()) {
    const started = performance.now();
    const run = await execute(test.compiled);
    const result = tally(run);
    for (const key of Object.keys(totals)) totals[key] += result[key];
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    if (result.failed) console.log(`FAIL ${test.name}: ${result.fault ?? 'a test failed'}\n${run.output}`);
    else
      console.log(
        `ok   ${test.name} (${result.passed}${result.skipped ? `, skipped ${result.skipped}` : ''}; ${seconds} s)`,
      );
  }
}

await Promise.all(Array.from({ length: Math.min(4, os.availableParallelism()) }, work));
console.log(`${totals.passed} passed, ${totals.failed} failed, ${totals.skipped} skipped`);
process.exitCode = totals.failed > 0 || totals.passed + totals.skipped === 0 ? 1 : 0;
