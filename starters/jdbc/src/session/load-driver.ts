import { createRequire } from 'node:module';
import path from 'node:path';
import { messageOf, VernalError } from '@vernal/core/support';
import type { DriverSettings } from './session.js';

/** Loads a driver package from the application, or else from beside this package, which may be a link. */
export function loadDriver<T>(name: string, { root, url }: DriverSettings): T {
  const application = root === undefined ? process.argv[1] : path.join(root, 'package.json');
  for (const from of [application && path.resolve(application), import.meta.url]) {
    if (!from) continue;
    const require = createRequire(from);
    let file: string;
    try {
      file = require.resolve(name);
    } catch {
      continue;
    }
    try {
      return require(file) as T;
    } catch (cause) {
      throw new VernalError('VERNAL_BROKEN_DRIVER', `The driver ${name} cannot be loaded: ${messageOf(cause)}`, {
        action: `Install it again: npm install ${name}`,
        cause,
      });
    }
  }
  throw new VernalError('VERNAL_MISSING_DRIVER', `${url.display} needs the package ${name}, which is not installed.`, {
    action: `Run: npm install ${name === 'better-sqlite3' ? 'better-sqlite3@12' : name}`,
  });
}
