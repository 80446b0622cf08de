import { existsSync } from 'node:fs';
import path from 'node:path';

/** The nearest folder, from `folder` upwards, that has a package.json. */
export function findPackageRoot(folder: string): string | undefined {
  for (let current = folder; ; current = path.dirname(current)) {
    if (existsSync(path.join(current, 'package.json'))) return current;
    if (current === path.dirname(current)) return undefined;
  }
}
