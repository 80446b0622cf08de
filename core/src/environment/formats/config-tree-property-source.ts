import path from 'node:path';
import { Resource } from '../../resources/index.js';
import { listFiles } from '../../resources/list-files.js';
import { LIMITS } from '../sources/limits.js';
import { Origin } from '../sources/origin.js';
import { PropertySource } from '../sources/property-source.js';

/** A folder with a file for each property, as secrets are mounted. Files are read on demand: some may be binary. */
export class ConfigTreePropertySource extends PropertySource {
  readonly #files = new Map<string, Resource>();
  readonly #values = new Map<string, string>();
  readonly #names: readonly string[];

  constructor(folder: Resource) {
    super(`configtree:${folder.path}`);
    for (const file of listFiles(folder.path)) {
      const relative = path.relative(folder.path, file);
      this.#files.set(relative.replaceAll(path.sep, '.'), new Resource(file, path.join(folder.name, relative)));
    }
    this.#names = [...this.#files.keys()];
  }

  getProperty(key: string): string | undefined {
    const file = this.#files.get(key);
    if (file && !this.#values.has(key)) {
      const text = file.readText({ maxBytes: LIMITS.fileBytes });
      this.#values.set(key, text.indexOf('\n') === text.length - 1 ? text.slice(0, -1) : text);
    }
    return this.#values.get(key);
  }

  override getPropertyNames(): readonly string[] {
    return this.#names;
  }

  override getOrigin(key: string): Origin {
    return Origin.inFile(this.#files.get(key)?.name ?? this.name);
  }
}
