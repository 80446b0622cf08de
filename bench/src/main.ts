// npm run bench -- [PART-OF-AN-ID ...] [--rounds N] [--profile FOLDER]
import os from 'node:os';
import { parseArgs } from 'node:util';
import { loadSuites } from './harness/load-suites.js';
import { report } from './harness/report.js';
import { runSuite } from './harness/run-suite.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string' }, profile: { type: 'string' } },
});
const all = await loadSuites();
const chosen = all.filter(({ id }) => positionals.length === 0 || positionals.some((part) => id.includes(part)));
const rounds = values.rounds === undefined ? undefined : Number(values.rounds);
if (chosen.length === 0 || (rounds !== undefined && !(rounds >= 1))) {
  console.error(
    `Usage: npm run bench -- [ID ...] [--rounds N] [--profile FOLDER]\nIds: ${all.map(({ id }) => id).join(', ')}`,
  );
  process.exit(2);
}

console.log(`Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}\n`);
for (const suite of chosen) {
  if (suite.needs && !process.env[suite.needs]) console.log(`## ${suite.title}\n\nSkipped: set ${suite.needs}.\n`);
  else console.log(report(suite, await runSuite(suite, { rounds, profile: values.profile })));
}
