import path from 'node:path';
import { lazyRequire } from '../../reflection/lazy-require.js';
import { findPackageRoot } from '../../reflection/package-root.js';
import { listFiles } from '../../resources/list-files.js';

const picomatch = lazyRequire<typeof import('picomatch')>('picomatch');

const TYPESCRIPT = /\.[cm]?ts$/;
const JAVASCRIPT = /\.[cm]?js$/;
const NOT_A_MODULE = /\.(d|test|spec)\.[cm]?[jt]s$|[\\/]__(tests|mocks)__[\\/]/;
/** Beside a package.json, these belong to tools and browsers. */
const NOT_THE_PROGRAM =
  /^(resources|public|tests?|coverage|scripts|migrations)[\\/]|^([^\\/]+\.config|knexfile)\.[cm]?[jt]s$/;

/** The modules of a package name. `anchor` is the running file of the class that names it. */
export function findPackageFiles(name: string, anchor: string): string[] {
  const root = findPackageRoot(path.dirname(anchor)) ?? path.dirname(anchor);
  const extension = TYPESCRIPT.test(anchor) ? TYPESCRIPT : JAVASCRIPT;
  const isModule = (file: string) =>
    extension.test(file) &&
    !NOT_A_MODULE.test(file) &&
    !(file.startsWith(root) && NOT_THE_PROGRAM.test(file.slice(root.length + 1)));
  if (path.isAbsolute(name) || name.startsWith('.'))
    return listFiles(path.resolve(path.dirname(anchor), name)).filter(isModule);

  const relative = name.includes('/') ? name : name.replaceAll('.', '/');
  // Looked for from the anchor's folder upwards, so that a Java package name finds its folders wherever they start.
  for (let base = path.dirname(anchor); ; base = path.dirname(base)) {
    for (const folder of new Set([relative, relative.replace(/^src(\/|$)/, '')])) {
      const files = filesUnder(base, folder).filter(isModule);
      if (files.length > 0) return files;
    }
    if (base === root) return [];
  }
}

function filesUnder(base: string, folder: string): string[] {
  if (!folder.includes('*')) return listFiles(path.join(base, folder));
  const isMatch = picomatch()(`${folder}/**`);
  return listFiles(base).filter((file) => isMatch(path.relative(base, file).replaceAll(path.sep, '/')));
}
