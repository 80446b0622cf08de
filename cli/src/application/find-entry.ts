import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { messageOf, VernalError } from '@vernal/core/support';

interface Manifest {
  readonly main?: string;
  readonly scripts?: { readonly start?: string };
  readonly dependencies?: Readonly<Record<string, string>>;
}

/** The entry module of the application in a folder, or nothing if the folder holds no application. */
export function findEntry(folder: string, given: string | undefined): string | undefined {
  const { main, scripts, dependencies = {} } = readManifest(folder);
  if (!given && !Object.keys(dependencies).some((name) => /^(vernal$|@vernal\/(?!cli$))/.test(name))) return undefined;
  // The last, since a script may run others first, and options such as --import come before it.
  const started = scripts?.start?.match(/(?<=\s["']?)[^\s"'-][^\s"']*\.[cm]?js\b/g)?.at(-1);
  const name = given ?? started ?? main ?? 'dist/main.js';
  const entry = [path.resolve(folder, name), ...(given ? [path.resolve(given)] : [])].find((file) =>
    statSync(file, { throwIfNoEntry: false })?.isFile(),
  );
  if (entry && !/\.[cm]?ts$/.test(entry)) return entry;
  throw new VernalError('VERNAL_NO_ENTRY_MODULE', `${name} ${entry ? 'is not compiled' : `is not in ${folder}`}.`, {
    action: 'Build the application first, or name its compiled entry module with --main.',
  });
}

function readManifest(folder: string): Manifest {
  const file = path.join(folder, 'package.json');
  try {
    return existsSync(file) ? (Object(JSON.parse(readFileSync(file, 'utf8'))) as Manifest) : {};
  } catch (error) {
    throw new VernalError('VERNAL_NO_ENTRY_MODULE', `${file} cannot be read: ${messageOf(error)}`, {
      action: 'Correct the file.',
    });
  }
}
