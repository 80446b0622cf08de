import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { VernalError } from '../../errors/index.js';
import { Resource } from '../../resources/index.js';
import { ConfigTreePropertySource } from '../formats/config-tree-property-source.js';
import {
  EXTENSIONS,
  loadPropertySources,
  parsePropertySources,
  requireFormat,
} from '../formats/load-property-sources.js';
import type { PropertySource } from '../sources/property-source.js';
import type { ConfigLocation, LocationGroup } from './config-location.js';

/** Something that exists at a location. */
export interface ConfigFile {
  /** The same however the file was reached. */
  readonly id: string;
  /** What its own imports are relative to. */
  readonly folder?: ConfigLocation;
  load(): PropertySource[];
}

export interface LocationSettings {
  readonly cwd: string;
  readonly classpath: readonly string[];
  readonly env: Readonly<Record<string, string | undefined>>;
  /** `spring.config.name` */
  readonly names: readonly string[];
  /** `spring.config.on-not-found=ignore` */
  readonly allOptional: boolean;
}

/** Finds the files at configuration locations. */
export class LocationResolver {
  readonly #settings: LocationSettings;

  constructor(settings: LocationSettings) {
    this.#settings = settings;
  }

  /** The plain files, then those of each profile: lowest precedence first. */
  resolve(group: LocationGroup, profiles: readonly string[]): ConfigFile[] {
    const suffixes = ['', ...profiles.map((profile) => `-${profile}`)];
    return suffixes.flatMap((suffix) => group.flatMap((location) => this.#filesAt(location, suffix)));
  }

  /** Refuses a location that is neither there nor optional. A folder may be empty. */
  requireExists(location: ConfigLocation, profiles: readonly string[]): void {
    if (location.optional || this.#settings.allOptional) return;
    const found = isFolder(location) ? this.#existing(location, location.path) : this.resolve([location], profiles);
    if (found.length > 0) return;
    const roots = location.scheme === 'classpath' ? this.#settings.classpath : [this.#settings.cwd];
    const searched = location.scheme === 'env' || roots.length === 0 ? '' : ` (looked from ${roots.join(', ')})`;
    throw new VernalError('VERNAL_CONFIG_NOT_FOUND', `${describe(location)} does not exist${searched}.`, {
      action: "Create it, correct the location, or put 'optional:' before it.",
    });
  }

  #filesAt(location: ConfigLocation, suffix: string): ConfigFile[] {
    if (location.scheme === 'env') return suffix ? [] : this.#variable(location);
    if (location.scheme === 'configtree') return suffix ? [] : this.#trees(location);
    if (isFolder(location)) {
      const names = this.#settings.names.flatMap((name) => EXTENSIONS.map((extension) => name + suffix + extension));
      return names.flatMap((name) => this.#files(location, location.path + name, path.extname(name)));
    }
    const own = location.extension ? '' : path.extname(location.path);
    if (location.optional && !location.extension && !EXTENSIONS.includes(own.toLowerCase())) {
      if (this.#existing(location, location.path).length === 0) return [];
    }
    const format = requireFormat(location.extension ?? own, describe(location));
    return this.#files(location, location.path.slice(0, location.path.length - own.length) + suffix + own, format);
  }

  #files(location: ConfigLocation, pattern: string, format: string): ConfigFile[] {
    return this.#existing(location, pattern).map((resource) => {
      const folder = path.posix.dirname(
        location.scheme === 'classpath' ? resource.name : resource.path.replaceAll('\\', '/'),
      );
      return {
        id: resource.path,
        folder: { scheme: location.scheme, path: `${folder}/`, optional: false },
        load: () => loadPropertySources(resource, format),
      };
    });
  }

  #trees(location: ConfigLocation): ConfigFile[] {
    if (!isFolder(location)) throw badLocation(location, 'names a folder', 'End it with /.');
    return this.#existing(location, location.path).map((folder) => ({
      id: `configtree:${folder.path}`,
      load: () => [new ConfigTreePropertySource(folder)],
    }));
  }

  #variable(location: ConfigLocation): ConfigFile[] {
    const text = this.#settings.env[location.path];
    if (typeof text !== 'string') return [];
    const format = requireFormat(location.extension ?? '.properties', describe(location));
    const id = `variable ${location.path}`;
    return [{ id, load: () => parsePropertySources(text.replace(/\r\n?/g, '\n'), format, id) }];
  }

  #existing(location: ConfigLocation, pattern: string): Resource[] {
    const { cwd, classpath } = this.#settings;
    const [before = '', after, ...more] = location.path.includes('*') ? pattern.split('*') : [pattern];
    if (after !== undefined && (more.length > 0 || location.scheme === 'classpath' || !/^\/[^/]*$/.test(after))) {
      throw badLocation(location, 'has a misplaced *', 'Use one *, as the last folder of a file: or configtree: path.');
    }
    if (location.scheme === 'classpath') {
      const name = path.posix.normalize(`./${pattern}`);
      const first = classpath.map((root) => new Resource(path.resolve(root, name), name)).find((file) => file.exists());
      return first ? [first] : [];
    }
    const start = path.resolve(cwd, before);
    const paths = after === undefined ? [start] : subfolders(start).map((folder) => path.resolve(folder + after));
    return paths
      .map((file) => new Resource(file, file.startsWith(cwd + path.sep) ? file.slice(cwd.length + 1) : file))
      .filter((file) => file.exists());
  }
}

const isFolder = (location: ConfigLocation): boolean => location.path.endsWith('/');

function describe({ scheme, path, origin }: ConfigLocation): string {
  return `The configuration location ${scheme}:${path}${origin ? ` (${origin})` : ''}`;
}

function badLocation(location: ConfigLocation, problem: string, action: string): VernalError {
  return new VernalError('VERNAL_BAD_CONFIG_LOCATION', `${describe(location)} ${problem}.`, { action });
}

function subfolders(folder: string): string[] {
  const isDirectory = (file: string): boolean => new Resource(file).exists() && statSync(file).isDirectory();
  if (!isDirectory(folder)) return [];
  // Kubernetes keeps the real files in folders named ..data and the like.
  const names = readdirSync(folder).filter((name) => !name.startsWith('..'));
  return names
    .sort()
    .map((name) => path.join(folder, name))
    .filter(isDirectory);
}
