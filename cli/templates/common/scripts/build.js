// Installs the dependencies if they have changed, and compiles src/ into dist/.
import { spawnSync } from 'node:child_process';
import { rmSync, statSync } from 'node:fs';

const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command) {
  // To stderr, which leaves stdout to the command that follows the build.
  const { status } = spawnSync(command, { stdio: [0, 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}

// npm writes package-lock.json a moment after its record of what is installed.
const installedAt = changedAt('node_modules/.package-lock.json');
if (Math.max(changedAt('package.json'), changedAt('package-lock.json')) > installedAt + 2000) {
  console.error('Installing dependencies. The first time can take a few minutes.');
  run('npm install --include=dev --dry-run=false');
}

// The output of a deleted source would still be scanned.
rmSync('dist', { recursive: true, force: true });
run('tsc');
