import { didYouMean, VernalError } from '../errors/index.js';
import { findDescendants, findProperty, type FoundProperty } from './lookup/find-property.js';
import { PlaceholderResolver } from './lookup/placeholder-resolver.js';
import { PropertyName } from './lookup/property-name.js';
import { matchesProfiles } from './profiles/matches-profiles.js';
import { type Profiles, profilesInForce, resolveProfiles } from './profiles/resolve-profiles.js';
import type { Origin } from './sources/origin.js';
import type { PropertySource } from './sources/property-source.js';
import { PropertySources } from './sources/property-sources.js';

export interface ListedProperty {
  /** As its source spells it. */
  readonly key: string;
  /** As written: neither resolved nor masked. */
  readonly value: string;
  readonly origin: Origin;
  /** The name of its source. */
  readonly source: string;
  /** Whether a lookup of the key finds another value first. */
  readonly overridden: boolean;
}

/**
 * An application's properties and profiles. Any spelling of a key (`max-size`, `maxSize`, `max_size`) finds the same
 * value, in the first source that has one.
 *
 * @example
 * const environment = new Environment([new MapPropertySource('test', { shop: { pageSize: 20 } })]);
 * environment.getProperty('shop.page-size'); // '20'
 */
export class Environment {
  readonly propertySources: PropertySources;
  #profiles: Profiles | undefined;

  constructor(sources: Iterable<PropertySource> = []) {
    this.propertySources = new PropertySources(sources);
  }

  /** The value with its placeholders resolved. It throws if one of them cannot be. */
  getProperty(key: string): string | undefined;
  getProperty(key: string, defaultValue: string): string;
  getProperty(key: string, defaultValue?: string): string | undefined {
    const found = this.#find(key);
    return found ? PlaceholderResolver.resolveProperty(this.propertySources, found) : defaultValue;
  }

  getRequiredProperty(key: string): string {
    const value = this.getProperty(key);
    if (value !== undefined) return value;
    const keys = [...this.propertySources].flatMap((source) => source.getPropertyNames());
    throw new VernalError('VERNAL_MISSING_PROPERTY', `The property ${key} is not set.${didYouMean(key, keys)}`, {
      action: `Set ${key} in application.yml, or pass --${key}=value.`,
    });
  }

  containsProperty(key: string): boolean {
    return this.#find(key) !== undefined;
  }

  getOrigin(key: string): Origin | undefined {
    const found = this.#find(key);
    return found?.source.getOrigin(found.key);
  }

  /** Replaces each `${key}` and `${key:default}`. It throws if one has neither a value nor a default. */
  resolvePlaceholders(text: string): string {
    return PlaceholderResolver.resolveText(this.propertySources, text);
  }

  /** Every property, or every one below a prefix, highest precedence first. Use `maskSecrets` before showing one. */
  listProperties(prefix = ''): ListedProperty[] {
    const name = PropertyName.of(prefix);
    return findDescendants(this.propertySources, name).flatMap(({ source, key, rest }) => {
      const value = source.getProperty(key);
      if (value === undefined) return [];
      const winner = findProperty(this.propertySources, prefix ? name.append(...rest) : PropertyName.of(key));
      const overridden = winner !== undefined && (winner.source !== source || winner.key !== key);
      return { key, value, origin: source.getOrigin(key), source: source.name, overridden };
    });
  }

  /** The names one step below a prefix, each once: `main` and `audit` for `pools.main.url` and `pools.audit.url`. */
  getChildNames(prefix: string): string[] {
    const names = new Map<string, string>();
    // From the lowest source up, so that a file's spelling is kept when a variable overrides it.
    for (const source of [...this.propertySources].reverse()) {
      for (const { rest } of findDescendants([source], PropertyName.of(prefix))) {
        if (rest[0] && !names.has(rest[0].id)) names.set(rest[0].id, rest[0].text);
      }
    }
    return [...names.values()];
  }

  /** In order, without the default profiles. Until they are set, they follow `spring.profiles.*`. */
  get activeProfiles(): readonly string[] {
    return this.#currentProfiles().active;
  }

  /** The profiles that are in force when none is active. */
  get defaultProfiles(): readonly string[] {
    return this.#currentProfiles().defaults;
  }

  /** Fixes the active profiles. It loads no files. */
  setActiveProfiles(...profiles: readonly string[]): void {
    this.#profiles = { active: [...new Set(profiles)], defaults: this.defaultProfiles };
  }

  /** Whether any of the expressions holds, such as `dev`, `!prod` or `prod & (eu | us)`. */
  acceptsProfiles(...expressions: readonly string[]): boolean {
    const profiles = profilesInForce(this.#currentProfiles());
    return expressions.map((expression) => matchesProfiles(expression, profiles)).includes(true);
  }

  #currentProfiles(): Profiles {
    return this.#profiles ?? resolveProfiles([...this.propertySources]);
  }

  #find(key: string): FoundProperty | undefined {
    return findProperty(this.propertySources, PropertyName.of(key));
  }
}
