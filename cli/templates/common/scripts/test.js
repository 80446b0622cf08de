// Names the compiled tests, since newer versions of Node would also pick up their TypeScript sources.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const tests = readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.test.js'));
// One file at a time, since they may share a database.
const options = ['--enable-source-maps', '--test', '--test-concurrency=1'];
const args = [...options, ...process.argv.slice(2), ...tests.map((name) => `dist/${name}`)];
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
