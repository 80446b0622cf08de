// Restarts the application when src/ has compiled without errors, and when resources/ changes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { createInterface } from 'node:readline';

let application;
let timer;
let restarts = Promise.resolve();

async function restart() {
  if (application?.kill()) await once(application, 'exit');
  const args = ['--enable-source-maps', 'dist/main.js', ...process.argv.slice(2)];
  application = spawn(process.execPath, args, { stdio: 'inherit' });
}

function restartSoon() {
  clearTimeout(timer);
  timer = setTimeout(() => (restarts = restarts.then(restart)), 100);
}

const tsc = path.join(createRequire(import.meta.url).resolve('typescript/package.json'), '../bin/tsc');
const compiler = spawn(process.execPath, [tsc, '--watch', '--preserveWatchOutput'], { stdio: ['ignore', 'pipe', 2] });
createInterface(compiler.stdout).on('line', (line) => {
  if (line) console.log(line);
  if (line.includes('Found 0 errors')) restartSoon();
});
watch('resources', { recursive: true }, restartSoon);

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.on(signal, () => {
    compiler.kill();
    // The terminal sends Ctrl+C to the application too, and a second signal would cut its shutdown short.
    if (signal === 'SIGTERM') application?.kill();
    process.exit();
  });
}
