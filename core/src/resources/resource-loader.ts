import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { VernalError } from '../errors/index.js';
import { lazyRequire } from '../reflection/lazy-require.js';
import { listFiles } from './list-files.js';
import { Resource } from './resource.js';

const picomatch = lazyRequire<typeof import('picomatch')>('picomatch');

export interface ResourceLoaderOptions {
  /** The folders that `classpath:` searches, in order. */
  readonly classpath?: readonly string[];
  /** What `file:` locations are relative to. */
  readonly cwd?: string;
}

/**
 * Resolves `classpath:`, `classpath*:` and `file:` locations. One without a prefix is on the classpath.
 *
 * @example
 * loader.getResources('classpath*:mapper/*.xml');
 */
export class ResourceLoader {
  readonly classpath: readonly string[];
  readonly cwd: string;

  constructor({ classpath = [], cwd = process.cwd() }: ResourceLoaderOptions = {}) {
    this.classpath = classpath;
    this.cwd = cwd;
  }

  /** The first file at a location, or the place where it was expected. */
  getResource(location: string): Resource {
    const { roots, relative } = this.#parse(location);
    const candidates = roots.map((root) => new Resource(path.resolve(root, relative), relative));
    return (
      candidates.find((resource) => resource.exists()) ??
      candidates[0] ??
      new Resource(path.resolve(this.cwd, 'resources', relative), relative)
    );
  }

  /** The existing files that match a pattern with `*`, `**` and `?`. Under `classpath:` an earlier root hides a later. */
  getResources(pattern: string): Resource[] {
    const { roots, relative } = this.#parse(pattern);
    const found = roots.flatMap((root) => matches(root, relative));
    if (pattern.trim().startsWith('classpath*:')) return found;
    const names = new Set<string>();
    return found.filter(({ name }) => !names.has(name) && names.add(name));
  }

  #parse(location: string): { roots: readonly string[]; relative: string } {
    const text = location.trim();
    if (text.startsWith('file://')) return { roots: [this.cwd], relative: fileURLToPath(text.replaceAll('?', '%3F')) };
    if (text.startsWith('file:')) return { roots: [this.cwd], relative: text.slice('file:'.length) };
    const relative = text.replace(/^classpath\*?:/, '');
    const scheme = /^([a-z][a-z+-]+):/i.exec(relative)?.[1];
    if (scheme) {
      throw new VernalError('VERNAL_BAD_LOCATION', `A location cannot start with '${scheme}:'.`, {
        action: 'Use classpath:, classpath*: or file:.',
      });
    }
    return { roots: this.classpath, relative: relative.replace(/^\/+/, '') };
  }
}

function matches(root: string, pattern: string): Resource[] {
  const wildcard = pattern.search(/[*?]/);
  if (wildcard < 0) return [new Resource(path.resolve(root, pattern), pattern)].filter((file) => file.exists());
  const base = pattern.slice(0, pattern.lastIndexOf('/', wildcard) + 1);
  const glob = pattern.slice(base.length);
  const folder = path.resolve(root, base);
  const isMatch = picomatch()(glob);
  return listFiles(folder, glob.includes('**') ? Infinity : glob.split('/').length).flatMap((file) => {
    const relative = path.relative(folder, file).replaceAll(path.sep, '/');
    return isMatch(relative) ? new Resource(file, base + relative) : [];
  });
}
