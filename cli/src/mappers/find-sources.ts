import { readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

/** Every file under a folder, in a fixed order, without what Maven or Gradle has copied into its output. */
export function findSources(folder: string, seen = new Set<string>()): string[] {
  const real = realpathSync(folder);
  if (seen.has(real)) return [];
  seen.add(real);
  const names = readdirSync(folder).sort();
  const isModule = names.some((name) => /^(pom\.xml|build\.gradle(\.kts)?)$/.test(name));
  return names.flatMap((name) => {
    if (name.startsWith('.') || name === 'node_modules' || (isModule && /^(target|build|out)$/.test(name))) return [];
    const file = path.join(folder, name);
    const stats = statSync(file, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return findSources(file, seen);
    return stats?.isFile() ? [file] : [];
  });
}
