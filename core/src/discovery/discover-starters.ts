import { existsSync } from 'node:fs';
import path from 'node:path';
import { messageOf, VernalError } from '../errors/index.js';
import { getLogger } from '../logging/index.js';
import { Resource } from '../resources/index.js';
import { findPackage } from './find-package.js';

export const MANIFEST = 'META-INF/spring.factories';

export interface Starter {
  readonly name: string;
  readonly folder: string;
}

interface PackageJson {
  dependencies?: object;
  optionalDependencies?: object;
  peerDependencies?: object;
  peerDependenciesMeta?: Record<string, { optional?: boolean } | undefined>;
}

/** Follows the application's dependencies, and onward only through starters. The nearer come first, then by name. */
export function discoverStarters(root: string): Starter[] {
  const found = new Map<string, Starter>([[root, { name: 'the application', folder: root }]]);
  for (const { folder } of found.values()) {
    const {
      dependencies = {},
      optionalDependencies = {},
      peerDependencies = {},
      peerDependenciesMeta,
    } = readPackageJson(folder);
    // An optional peer is one that the starter works with if the application asks for it, not one that it brings.
    const peers = Object.keys(peerDependencies).filter(
      (name) => folder !== root && !peerDependenciesMeta?.[name]?.optional,
    );
    const names = [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers];
    for (const name of names.sort()) {
      const dependency = findPackage(name, folder);
      if (dependency && !found.has(dependency) && existsSync(path.join(dependency, MANIFEST))) {
        found.set(dependency, { name, folder: dependency });
      } else if (!dependency && name in dependencies && !(name in optionalDependencies) && name.includes('starter')) {
        getLogger('vernal.application').warn(`${name} is a dependency, but it is not installed. Run npm install.`);
      }
    }
  }
  return [...found.values()];
}

function readPackageJson(folder: string): PackageJson {
  const resource = new Resource(path.join(folder, 'package.json'));
  if (!resource.exists()) return {};
  const text = resource.readText();
  try {
    return JSON.parse(text) as PackageJson;
  } catch (cause) {
    throw new VernalError('VERNAL_BAD_MANIFEST', `${resource.name} is not valid JSON: ${messageOf(cause)}`, {
      action: 'Correct the file.',
    });
  }
}
