// Makes a fresh clone ready to run: installs when the lock file has changed, then builds.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

const root = path.dirname(import.meta.dirname);
const stamp = path.join(root, 'node_modules', '.vernal-installed');
const wanted = createHash('sha256')
  .update(fs.readFileSync(path.join(root, 'package-lock.json')))
  .update(process.versions.modules) // the SQLite driver is compiled for one version of Node
  .digest('hex');

function run(command) {
  const { status } = spawnSync(command, { cwd: root, stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== wanted) {
  console.log('Installing dependencies. Compiling the SQLite driver can take a few minutes.');
  run('npm ci --include=dev');
  fs.writeFileSync(stamp, wanted);
}
run('npm run --silent build');
