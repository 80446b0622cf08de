import path from 'node:path';
import { didYouMean, VernalError } from '../errors/index.js';
import { getLogger } from '../logging/index.js';
import type { Class } from '../reflection/index.js';
import { Resource } from '../resources/index.js';
import { MANIFEST, type Starter } from './discover-starters.js';
import { importExport } from './import-export.js';
import { type FactoryEntry, parseFactories } from './parse-factories.js';

const KEYS = [
  'EnableAutoConfiguration',
  'ApplicationListener',
  'ApplicationContextInitializer',
  'EnvironmentPostProcessor',
  'FailureAnalyzer',
];

export interface LoadedFactory {
  readonly type: Class;
  readonly packageName: string;
}

/** What the application and its starters list in META-INF/spring.factories. */
export class SpringFactories {
  readonly #entries: (FactoryEntry & Starter)[];
  readonly #starters: readonly Starter[];

  /** @internal */
  constructor(starters: readonly Starter[]) {
    this.#starters = starters;
    this.#entries = this.manifests(MANIFEST).flatMap(({ resource, starter }) =>
      parseFactories(resource).map((entry) => ({ ...entry, ...starter })),
    );
    // Any key is allowed, since a starter may read its own; one that is almost ours is a slip.
    for (const { key, place } of this.#entries) {
      const hint = KEYS.includes(key) ? '' : didYouMean(key, KEYS);
      if (hint) getLogger('vernal.application').warn(`${place}: nothing reads the key ${key}.${hint}`);
    }
  }

  /** @internal Each package's copy of a manifest, the application's first. */
  manifests(name: string): { resource: Resource; starter: Starter }[] {
    return this.#starters.flatMap((starter) =>
      [name, `resources/${name}`]
        .map((file) => ({
          starter,
          resource: new Resource(path.join(starter.folder, file), `${starter.name}, ${file}`),
        }))
        .filter(({ resource }) => resource.exists()),
    );
  }

  /** The entries under a key as they are written, with the folder of the package that lists each. */
  list(key: string): readonly { readonly reference: string; readonly folder: string; readonly place: string }[] {
    return this.#entries.filter((entry) => entry.key === key);
  }

  /** Imports the classes listed under a key, each once. */
  async load(key: string): Promise<LoadedFactory[]> {
    const entries = this.#entries.filter((entry) => entry.key === key);
    const loaded = await Promise.all(
      entries.map(async ({ reference, folder, place, name }) => {
        const type = await importExport(reference, folder, place);
        if (typeof type === 'function') return { type: type as Class, packageName: name };
        throw new VernalError('VERNAL_BAD_MANIFEST', `${place}: ${reference} is not a class.`, {
          action: 'Name a class.',
        });
      }),
    );
    return [...new Map(loaded.map((factory) => [factory.type, factory])).values()];
  }
}
