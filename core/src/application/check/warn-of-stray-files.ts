import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { Environment } from '../../environment/index.js';
import { getLogger } from '../../logging/index.js';

const SEARCHED = ['.', 'config', 'resources', 'resources/config'];
const NOT_SEARCHED = ['src', 'src/resources', 'src/main/resources', 'resource'];
const CONFIGURATION = /^(application)(-[^.]+)?(\.(?:ya?ml|properties|xml))$/i;

/** Names the files that look like the application's configuration, and are not read. */
export function warnOfStrayFiles(root: string, environment: Environment): void {
  if (['name', 'location'].some((key) => environment.containsProperty(`spring.config.${key}`))) return;
  const loaded = [...environment.propertySources].map(({ name }) => name);
  for (const folder of [...SEARCHED, ...NOT_SEARCHED]) {
    for (const name of unlessUnreadable(() => readdirSync(path.join(root, folder))) ?? []) {
      const advice = adviceFor(root, folder, name);
      if (!advice || loaded.some((source) => source.startsWith(path.join(root, folder, name)))) continue;
      getLogger('vernal.application').warnAt(
        { file: path.posix.join(folder, name) },
        `this file is not read. ${advice}`,
      );
    }
  }
}

function adviceFor(root: string, folder: string, name: string): string | undefined {
  const [, base, profile = '', extension] = CONFIGURATION.exec(name) ?? [];
  if (!base || !extension) return undefined;
  const proper = base.toLowerCase() + profile + extension.toLowerCase();
  if (proper.endsWith('.xml')) {
    // One with <beans> is for @ImportResource.
    const text = unlessUnreadable(() => readFileSync(path.join(root, folder, name), 'latin1'));
    return text?.includes('<properties')
      ? `Write its entries in resources/application${profile}.properties.`
      : undefined;
  }
  if (SEARCHED.includes(folder))
    return existsSync(path.join(root, folder, proper)) ? undefined : `Rename it to ${proper}.`;
  // A build may have copied it.
  return existsSync(path.join(root, 'resources', proper)) ? undefined : `Move it to resources/${proper}.`;
}

/** Advice is no reason to stop a start. */
function unlessUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
