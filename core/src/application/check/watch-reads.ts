import type { Environment, ListedProperty } from '../../environment/index.js';
import { relaxedName } from '../../text/index.js';

/** Notes which keys are asked for while an application starts. */
export class ReadWatcher {
  /** Whether or not they have a value. */
  readonly asked = new Set<string>();
  readonly #environment: Environment;
  readonly #watched = new Set<string>();
  readonly #restorers = new Map<object, () => void>();
  #isListingAll = false;

  constructor(environment: Environment) {
    this.#environment = environment;
    const listProperties = environment.listProperties.bind(environment);
    // Whoever lists every property, as a search for secrets does, acts on none of them.
    this.#replace(environment, 'listProperties', (prefix) => {
      this.#isListingAll = !prefix;
      try {
        return listProperties(prefix);
      } finally {
        this.#isListingAll = false;
      }
    });
    this.watchNewSources();
  }

  watchNewSources(): void {
    for (const source of this.#environment.propertySources) {
      if (this.#restorers.has(source)) continue;
      this.#watched.add(source.name);
      const getProperty = source.getProperty.bind(source);
      this.#replace(source, 'getProperty', (key) => {
        if (!this.#isListingAll) this.asked.add(key);
        return getProperty(key);
      });
    }
  }

  unread(): ListedProperty[] {
    const read = new Set([...this.asked].map(relaxedName));
    return this.#environment
      .listProperties()
      .filter(({ key, source, overridden }) => !overridden && this.#watched.has(source) && !read.has(relaxedName(key)));
  }

  /** From here on, a lookup costs what it did before. */
  stop(): void {
    for (const restore of this.#restorers.values()) restore();
    this.#restorers.clear();
  }

  #replace<T extends object, K extends keyof T>(owner: T, name: K, value: T[K]): void {
    const own = Object.getOwnPropertyDescriptor(owner, name);
    Reflect.defineProperty(owner, name, { value, configurable: true, writable: true });
    this.#restorers.set(owner, () =>
      own ? Reflect.defineProperty(owner, name, own) : Reflect.deleteProperty(owner, name),
    );
  }
}
