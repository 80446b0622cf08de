import { getLogger } from '@vernal/core/support';
import { lineCounter } from '../sql/line-counter.js';
import type { FlywayProperties } from './flyway-properties.js';
import { MigrationError } from './migration-error.js';

const BUILT_IN_GROUP = 'flyway';

/** Flyway's `${name}`, which is replaced everywhere in a script, in its literals and comments too. */
export class Placeholders {
  readonly #properties: FlywayProperties;
  /** By their names in lower case. */
  readonly #values: Map<string, string>;
  readonly #pattern: RegExp;

  /** `builtIn` has the values of `${flyway:user}` and its kin. */
  constructor(properties: FlywayProperties, builtIn: Readonly<Record<string, string>>) {
    const { placeholders, placeholderPrefix, placeholderSuffix } = properties;
    this.#properties = properties;
    const entries = [
      ...Object.entries(builtIn).map(([name, value]) => [this.#builtInName(name), value] as const),
      ...Object.entries(placeholders),
    ];
    this.#values = new Map(entries.map(([name, value]) => [name.toLowerCase(), value]));
    this.#pattern = new RegExp(`${escape(placeholderPrefix)}([^\\r\\n]+?)${escape(placeholderSuffix)}`, 'g');
  }

  /** What has no value stays as it is. */
  replace(text: string, fileName: string): string {
    return text.replace(this.#pattern, (whole, name: string) => this.#valueOf(name, fileName) ?? whole);
  }

  /** Where an application uses none, `${` is more likely part of a template that a script stores. */
  check(text: string, name: string, isExpected: boolean): void {
    const missing = [...text.matchAll(this.#pattern)].find((match) => this.#valueOf(match[1]!, '') === undefined);
    if (!missing) return;
    const { placeholders, placeholderReplacement } = this.#properties;
    const message = `${name}:${lineCounter(text)(missing.index)}: the placeholder ${missing[0].slice(0, 60)} has no value`;
    const action =
      'Set it under spring.flyway.placeholders. If it is meant as text, set spring.flyway.placeholder-replacement to false.';
    const names = Object.keys(placeholders);
    if (placeholderReplacement || names.length > 0) {
      const given = names.length > 0 ? ` These have one: ${names.join(', ')}.` : '';
      throw new MigrationError('VERNAL_BAD_MIGRATION', `${message}.${given}`, { action });
    }
    if (isExpected) getLogger('vernal.jdbc.migration').warn(`${message}, so it stays as it is. ${action}`);
  }

  #valueOf(name: string, fileName: string): string | undefined {
    const key = name.toLowerCase();
    // SPRING_FLYWAY_PLACEHOLDERS_APP_NAME sets app.name, which is the only way for a variable to set app_name.
    return key === this.#builtInName('filename')
      ? fileName
      : (this.#values.get(key) ?? this.#values.get(key.replace(/[_-]/g, '.')));
  }

  #builtInName(name: string): string {
    return BUILT_IN_GROUP + this.#properties.placeholderSeparator + name;
  }
}

function escape(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
