import { lstatSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { messageOf, VernalError } from '@vernal/core/support';
import { packVernal } from './pack-vernal.js';
import { projectFiles } from './project-files.js';
import { VENDOR } from './project-manifest.js';
import type { ProjectRequest } from './project-request.js';

/** Writes the project and gives its files' paths. If any of them is taken, it writes nothing. */
export function writeProject(request: ProjectRequest): string[] {
  const { folder } = request;
  const scratch = mkdtempSync(path.join(os.tmpdir(), 'vernal-new-'));
  try {
    const files = new Map<string, string | Buffer>(projectFiles(request));
    refuseTaken(folder, files.keys()); // before the seconds that packing takes
    for (const name of packVernal(scratch)) files.set(`${VENDOR}/${name}`, readFileSync(path.join(scratch, name)));
    refuseTaken(folder, files.keys());
    for (const [name, content] of files) {
      mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
      writeFileSync(path.join(folder, name), content, { flag: 'wx' });
    }
    return [...files.keys()].sort();
  } catch (cause) {
    if (cause instanceof VernalError) throw cause;
    throw new VernalError('VERNAL_CANNOT_WRITE_PROJECT', `${folder} cannot be written: ${messageOf(cause)}`, {
      action: 'Choose a folder that you may write to.',
      cause,
    });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function refuseTaken(folder: string, names: Iterable<string>): void {
  const taken = new Set([...names].flatMap((name) => obstacleTo(folder, name) ?? []));
  if (taken.size === 0) return;
  throw new VernalError('VERNAL_PROJECT_EXISTS', `Nothing was written, since these exist: ${[...taken].join(', ')}.`, {
    action: 'Choose another name, or move them away.',
  });
}

/** The file itself, or one that stands where a folder of its path should. */
function obstacleTo(folder: string, name: string): string | undefined {
  let place = folder;
  for (const part of name.split('/')) {
    if (!lstatSync(place, { throwIfNoEntry: false })) return undefined;
    if (!statSync(place, { throwIfNoEntry: false })?.isDirectory()) return place;
    place = path.join(place, part);
  }
  return lstatSync(place, { throwIfNoEntry: false }) && place;
}
