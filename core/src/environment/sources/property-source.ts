import { Origin } from './origin.js';

const NO_NAMES: readonly string[] = [];

/**
 * A named set of properties. Extend it to read configuration from somewhere of your own.
 *
 * @example
 * class HostSource extends EnumerablePropertySource {
 *   getProperty(key: string) { return key === 'host.name' ? os.hostname() : undefined; }
 * }
 * environment.propertySources.addLast(new HostSource('host'));
 */
export abstract class PropertySource {
  readonly name: string;

  constructor(name: string) {
    this.name = name;
  }

  /** The text under exactly this key. The environment takes care of relaxed spellings and placeholders. */
  abstract getProperty(key: string): string | undefined;

  /**
   * The keys, if they can be listed: maps and nested objects bind only from listed keys, and only those may have any
   * spelling. They are indexed again whenever another array is returned.
   */
  getPropertyNames(): readonly string[] {
    return NO_NAMES;
  }

  getOrigin(_key: string): Origin {
    return new Origin(`property source '${this.name}'`);
  }
}
