import { type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';

/** The files below a folder, sorted, as absolute paths. Hidden entries and node_modules are left out. */
export function listFiles(folder: string, maxDepth = Infinity): string[] {
  const files: string[] = [];
  const followed = new Set<string>();
  const visit = (current: string, depth: number): void => {
    for (const entry of entriesOf(current)) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
      const child = current + path.sep + entry.name;
      const kind = entry.isSymbolicLink() ? statSync(child, { throwIfNoEntry: false }) : entry;
      if (kind?.isFile()) files.push(child);
      if (!kind?.isDirectory() || depth >= maxDepth) continue;
      if (entry.isSymbolicLink()) {
        const target = realpathSync(child);
        if (followed.has(target) || (realpathSync(current) + path.sep).startsWith(target + path.sep)) continue;
        followed.add(target);
      }
      visit(child, depth + 1);
    }
  };
  visit(path.resolve(folder), 1);
  return files;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return [];
    throw error;
  }
}
