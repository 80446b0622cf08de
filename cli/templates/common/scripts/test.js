// Names the compiled tests, since newer versions of Node would also pick up their TypeScript sources.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';

const tests = readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.test.js'));
const args = ['--enable-source-maps', '--test', ...process.argv.slice(2), ...tests.map((name) => `dist/${name}`)];
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
