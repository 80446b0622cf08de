import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { VernalError } from '@vernal/core/support';
import { CLI_FOLDER, readManifest } from './manifest.js';
import { stagePackage } from './stage-package.js';

/** The command's own tarball carries the others in this folder, since few of them may be installed beside it. */
const CARRIED = 'tarballs';

/** Writes a tarball of each of Vernal's packages, and gives their file names. */
export function packVernal(destination: string): string[] {
  const scratch = mkdtempSync(path.join(os.tmpdir(), 'vernal-pack-'));
  try {
    if (existsSync(path.join(CLI_FOLDER, CARRIED))) cpSync(CLI_FOLDER, path.join(scratch, 'cli'), { recursive: true });
    else stageWorkspaces(scratch);
    const packed = path.join(scratch, 'packed');
    cpSync(path.join(scratch, 'cli', CARRIED), packed, { recursive: true });
    npmPack(scratch, ['cli'], 'packed');
    cpSync(packed, destination, { recursive: true });
    return readdirSync(packed).sort();
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** In a clone, and in the package that a git URL installs, the other packages lie beside this one. */
function stageWorkspaces(scratch: string): void {
  const root = path.dirname(CLI_FOLDER);
  if (!existsSync(path.join(root, 'package.json'))) {
    throw new VernalError('VERNAL_CANNOT_PACK', `${CLI_FOLDER} has no tarballs of Vernal's other packages.`, {
      action: 'Install the command from a tarball that "npm run pack" made, or from the git URL.',
    });
  }
  const libraries = Object.values(readManifest(root).dependencies)
    .flatMap((range) => /^file:(.+)/.exec(range)?.[1] ?? [])
    .filter((workspace) => workspace !== 'cli');
  for (const workspace of libraries) stagePackage(root, workspace, path.join(scratch, workspace));
  stagePackage(root, 'cli', path.join(scratch, 'cli'), [CARRIED]);
  npmPack(scratch, libraries, `cli/${CARRIED}`);
}

/** Windows needs a shell to run npm, so the paths are relative ones of our own, which need no quoting. */
function npmPack(cwd: string, folders: readonly string[], destination: string): void {
  mkdirSync(path.join(cwd, destination), { recursive: true });
  const specs = folders.map((folder) => `./${folder}`).join(' ');
  const command = `npm pack ${specs} --pack-destination ${destination} --dry-run=false --loglevel=error`;
  const { status, stderr, error } = spawnSync(command, { cwd, shell: true, encoding: 'utf8' });
  if (status === 0) return;
  throw new VernalError('VERNAL_CANNOT_PACK', `npm pack failed: ${error?.message ?? stderr.trim()}`, {
    action: 'Check that npm is on the PATH, and that the temporary folder has room.',
  });
}
