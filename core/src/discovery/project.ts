import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { callerFiles } from '../reflection/call-site.js';
import { findPackageRoot } from '../reflection/package-root.js';
import { checkSingleCore } from './check-single-core.js';
import { discoverStarters } from './discover-starters.js';
import { SpringFactories } from './spring-factories.js';

/** What an application's package.json leads to. */
export interface Project {
  readonly root: string;
  /** The application's `resources/` folder, then each starter's. */
  readonly classpath: readonly string[];
  readonly factories: SpringFactories;
}

export function discoverProject(root: string): Project {
  const starters = discoverStarters(existsSync(root) ? realpathSync(root) : root);
  checkSingleCore(starters);
  return {
    root,
    classpath: starters.map(({ folder }) => path.join(folder, 'resources')),
    factories: new SpringFactories(starters),
  };
}

/** The root of the package that a file is in. */
export function rootOf(file: string | undefined): string {
  const folder = file === undefined ? process.cwd() : path.dirname(file);
  return findPackageRoot(folder) ?? folder;
}

/** The modules that may be in the middle of their evaluation: the callers, and the program's entry. */
export function runningFiles(): string[] {
  const entry = process.argv[1];
  return [...callerFiles(), ...(entry && existsSync(entry) ? [realpathSync(entry)] : [])];
}
