import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';

/** The real folder of a package as seen from `from`. It reads no `exports`, which may hide package.json. */
export function findPackage(name: string, from: string): string | undefined {
  for (let folder = from; ; folder = path.dirname(folder)) {
    const candidate = path.join(folder, 'node_modules', name);
    if (existsSync(path.join(candidate, 'package.json'))) return realpathSync(candidate);
    if (folder === path.dirname(folder)) return undefined;
  }
}
