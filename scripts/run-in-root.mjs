import { spawnSync } from 'node:child_process';
import path from 'node:path';

/** Exits if the command fails. Its output goes to stderr, which leaves stdout to what is being set up for. */
export function runInRoot(command) {
  const { status } = spawnSync(command, { cwd: path.dirname(import.meta.dirname), stdio: [0, 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}
