import { VernalError } from '../../errors/index.js';
import { joinKey } from './join-key.js';
import { LIMITS } from './limits.js';
import { PropertySource } from './property-source.js';

/**
 * Properties from a snapshot of an object. Nested objects and arrays are flattened; `null` and `undefined` set nothing.
 *
 * @example
 * new MapPropertySource('defaults', { 'server.port': 8080, shop: { regions: ['eu', 'us'] } });
 */
export class MapPropertySource extends PropertySource {
  readonly #values = new Map<string, string>();
  readonly #names: readonly string[];

  constructor(name: string, properties: Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>) {
    super(name);
    this.#add('', properties, 0);
    this.#names = [...this.#values.keys()];
  }

  getProperty(key: string): string | undefined {
    return this.#values.get(key);
  }

  override getPropertyNames(): readonly string[] {
    return this.#names;
  }

  #add(key: string, value: unknown, depth: number): void {
    if (value === null || value === undefined) return;
    if (depth > LIMITS.nesting) {
      throw new VernalError(
        'VERNAL_NESTING_TOO_DEEP',
        `The properties of '${this.name}' are nested more than ${LIMITS.nesting} levels deep.`,
        { action: 'Flatten them, and check that no object contains itself.' },
      );
    }
    if (Array.isArray(value) || value instanceof Set) {
      const items: unknown[] = [...value];
      if (items.length === 0) this.#values.set(key, '');
      items.forEach((item, index) => this.#add(`${key}[${index}]`, item, depth + 1));
    } else if (typeof value !== 'object' || value instanceof URL) {
      this.#values.set(key, String(value));
    } else if (value instanceof Date) {
      this.#values.set(key, value.toJSON() ?? String(value));
    } else {
      const entries: Iterable<[unknown, unknown]> = value instanceof Map ? value : Object.entries(value);
      for (const [name, child] of entries) this.#add(joinKey(key, String(name)), child, depth + 1);
    }
  }
}
