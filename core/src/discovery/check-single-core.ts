import { realpathSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { VernalError } from '../errors/index.js';
import { findPackageRoot } from '../reflection/package-root.js';
import type { Starter } from './discover-starters.js';
import { findPackage } from './find-package.js';

/** Each copy has its own decorators and classes, so a bean from one would be invisible to the other. */
export function checkSingleCore(starters: readonly Starter[]): void {
  const own = realpathSync(findPackageRoot(path.dirname(fileURLToPath(import.meta.url))) ?? '.');
  for (const { name, folder } of starters) {
    const viaAutoconfigure = findPackage('@vernal/autoconfigure', folder);
    const copies = [
      findPackage('@vernal/core', folder),
      viaAutoconfigure && findPackage('@vernal/core', viaAutoconfigure),
    ];
    const other = copies.find((copy) => copy && copy !== own);
    if (!other) continue;
    throw new VernalError(
      'VERNAL_DUPLICATE_CORE',
      `There are two copies of @vernal/core, and neither sees the other's decorators.\nRunning: ${own}\nUsed by ${name}: ${other}`,
      { action: 'Run "npm dedupe", and make @vernal/core and @vernal/autoconfigure peer dependencies of the starter.' },
    );
  }
}
