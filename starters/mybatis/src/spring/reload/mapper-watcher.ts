import { statSync } from 'node:fs';
import { getLogger, messageOf, type Resource, ResourceLoader, VernalError } from '@vernal/core/support';
import type { MapperSourceFile } from '../../engine/configuration/mapper-source-file.js';
import type { MybatisConfiguration } from '../../engine/configuration/mybatis-configuration.js';
import { reloadMappers } from './reload-mappers.js';

const log = getLogger('vernal.mybatis');
const INTERVAL = 150;

export interface MapperWatcherOptions {
  /** It already has the files. */
  readonly configuration: MybatisConfiguration;
  /** Files or patterns, as `mapperLocations` gives them. Files that were loaded in another way are found by name. */
  readonly locations?: string | readonly (string | Resource)[];
  readonly resourceLoader?: ResourceLoader;
}

/**
 * Reloads a configuration's mapper files from its creation until `close()`. It keeps no process alive. It polls, since
 * file events miss saves by rename, folders that do not exist yet, and mounted volumes.
 */
export class MapperWatcher {
  readonly #configuration: MybatisConfiguration;
  readonly #locations: readonly (string | Resource)[];
  readonly #loader: ResourceLoader;
  readonly #timer: NodeJS.Timeout;
  /** Where each of the configuration's files is; `undefined` for one that is not on disk. */
  readonly #origins = new WeakMap<MapperSourceFile, Resource | undefined>();
  /** By path. A file stays here when it is deleted, so that it is seen when it comes back. */
  readonly #known = new Map<string, Resource>();
  #seen: string | undefined;
  #tried: string | undefined;
  #failure: string | undefined;

  constructor({ configuration, locations = [], resourceLoader = new ResourceLoader() }: MapperWatcherOptions) {
    this.#configuration = configuration;
    this.#locations = [locations].flat();
    this.#loader = resourceLoader;
    this.#files();
    this.#timer = setInterval(() => this.#poll(), INTERVAL).unref();
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #poll(): void {
    try {
      const files = this.#files();
      const state = files.map(stampOf).join('\n');
      // A save may take several steps, so files are read once they have been still for a turn.
      const isStill = state === this.#seen;
      this.#seen = state;
      if (!isStill || state === this.#tried) return;
      this.#tried = state;
      this.#failure = undefined;
      this.#reload(files);
    } catch (error) {
      const action = error instanceof VernalError && error.action ? `\n${error.action}` : '';
      const failure = `The mappers were not reloaded, and the last good version stays. ${messageOf(error)}${action}`;
      if (failure !== this.#failure) log.error(failure);
      this.#failure = failure;
    }
  }

  #files(): Resource[] {
    const matched = this.#locations.flatMap((it) => (typeof it === 'string' ? this.#loader.getResources(it) : it));
    const current = new Map(matched.map((resource) => [resource.path, resource]));
    const { sourceFiles } = this.#configuration;
    for (const loaded of sourceFiles) {
      if (this.#origins.has(loaded)) continue;
      const listed = findOrigin(loaded, matched);
      const origin = listed ?? findOrigin(loaded, this.#guesses(loaded.file));
      this.#origins.set(loaded, origin);
      if (origin && !listed) this.#known.set(origin.path, origin);
    }
    return [...new Map([...this.#known, ...current]).values()].filter((resource) => resource.exists());
  }

  #guesses(name: string): Resource[] {
    const found = [`classpath:${name}`, `file:${name}`].map((location) => this.#loader.getResource(location));
    return found.filter((resource) => resource.exists());
  }

  #reload(files: readonly Resource[]): void {
    const loaded = this.#configuration.sourceFiles;
    const before = new Map(loaded.map((file) => [this.#origins.get(file)?.path, file]));
    const read = files.map((resource) => {
      const [earlier, source] = [before.get(resource.path), resource.readBytes()];
      if (earlier && source.equals(Buffer.from(earlier.source))) return earlier;
      const file = { source, file: earlier?.file ?? resource.name };
      this.#origins.set(file, resource);
      return file;
    });
    const next = [...read, ...loaded.filter((file) => !this.#origins.get(file))];
    const changed = [...next.filter((it) => !loaded.includes(it)), ...loaded.filter((it) => !next.includes(it))];
    if (changed.length === 0) return;
    reloadMappers(this.#configuration, next);
    log.info(`Reloaded ${[...new Set(changed.map(({ file }) => file))].join(', ')}.`);
  }
}

/** Under `classpath*:` several files have one name, and their content tells them apart. */
function findOrigin({ file, source }: MapperSourceFile, candidates: readonly Resource[]): Resource | undefined {
  const named = candidates.filter(({ name, path }) => name === file || path === file);
  if (named.length < 2) return named[0];
  return named.find((resource) => resource.readBytes().equals(Buffer.from(source))) ?? named[0];
}

function stampOf({ path }: Resource): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  return [path, stats?.ino, stats?.size, stats?.mtimeMs, stats?.ctimeMs].join(' ');
}
