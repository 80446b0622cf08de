import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { LAZY_TOKEN_ACTION } from '../../beans/injection/read-dependency.js';
import { importModule } from '../../discovery/import-export.js';
import { messageOf, VernalError } from '../../errors/index.js';
import { beingScanned, SecondStartError } from './second-start.js';

/** Imports modules side by side, and gives the exported values of each. */
export async function importScanned(
  files: readonly string[],
  root: string,
  load = (file: string): Promise<object> => importModule(pathToFileURL(file).href),
): Promise<unknown[][]> {
  const pending = new Set(files);
  const imports = files.map(async (file) => {
    beingScanned.add(file);
    try {
      return Object.values(await load(file));
    } catch (error) {
      if (error instanceof SecondStartError && error.file === file) return [];
      throw importFailure(error, path.relative(root, file));
    } finally {
      pending.delete(file);
      beingScanned.delete(file);
    }
  });
  // A module that imports the entry module waits for its top-level await, which waits for this. Node would just exit.
  let onDrained = (): void => {};
  const deadlock = new Promise<never>((_, reject) => {
    onDrained = () => reject(entryImported([...pending].map((file) => path.relative(root, file))));
  });
  process.once('beforeExit', onDrained);
  try {
    await Promise.race([Promise.allSettled(imports), deadlock]);
    return await Promise.all(imports);
  } finally {
    process.off('beforeExit', onDrained);
  }
}

/** The name that was not initialized yet, if that is what the error says. */
export function usedTooEarly(error: unknown): string | undefined {
  if (!(error instanceof ReferenceError)) return undefined;
  return /^Cannot access '(.+)' before initialization/.exec(error.message)?.[1];
}

function importFailure(cause: unknown, file: string): VernalError {
  if (cause instanceof VernalError) return cause;
  if ((cause as NodeJS.ErrnoException | undefined)?.code === 'ERR_UNKNOWN_FILE_EXTENSION') {
    return new VernalError('VERNAL_CANNOT_IMPORT', `${file} was found by scanning, but Node cannot load TypeScript.`, {
      action: 'Run the compiled files. Under vitest, give the testing kit importModule: (file) => import(file).',
      cause,
    });
  }
  const early = usedTooEarly(cause);
  if (early) {
    const message = `${file} is part of an import cycle: ${early} is used before its module has finished loading.`;
    return new VernalError('VERNAL_IMPORT_CYCLE', message, { action: LAZY_TOKEN_ACTION, cause });
  }
  return new VernalError('VERNAL_CANNOT_IMPORT', `${file} was imported by scanning, and failed: ${messageOf(cause)}`, {
    action:
      'Correct the module. If it is left over from an earlier build, delete it; if it is a script, move it out of the scanned folder.',
    cause,
  });
}

function entryImported(files: readonly string[]): VernalError {
  return new VernalError(
    'VERNAL_IMPORT_CYCLE',
    `${files.slice(0, 5).join(', ')} never finished loading. A module that imports the entry module waits for its top-level await, which waits for the scan.`,
    { action: 'Move what is imported from the entry module into a module of its own.' },
  );
}
