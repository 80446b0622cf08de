import { readFileSync } from 'node:fs';
import { getLogger, messageOf, VernalError } from '@vernal/core/support';

const ABOUT_TLS = /ssl|tls|cert|keystore|truststore|encrypt|gssenc|channel_?binding/i;

const normalize = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');

/** The options of a URL. A driver takes the ones that it honours; `finish` deals with the rest. */
export class UrlOptions {
  readonly #display: string;
  readonly #options = new Map<string, { name: string; value: string }>();

  constructor(display: string, entries: Iterable<readonly [string, string]>) {
    this.#display = display;
    for (const [name, value] of entries) this.#options.set(normalize(name), { name, value });
  }

  /** The value under the first of these names that is present, whatever its case, dashes and underscores. */
  text(...names: string[]): string | undefined {
    const values = names.map((name) => this.#options.get(normalize(name))?.value);
    for (const name of names) this.#options.delete(normalize(name));
    return values.find((value) => value !== undefined);
  }

  choice<T>(name: string, choices: Readonly<Record<string, T>>): T | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    const key = Object.keys(choices).find((choice) => normalize(choice) === normalize(value));
    if (key === undefined) throw this.invalid(name, `must be one of ${Object.keys(choices).join(', ')}`);
    return choices[key];
  }

  flag(name: string): boolean | undefined {
    return this.choice(name, {
      true: true,
      false: false,
      yes: true,
      no: false,
      on: true,
      off: false,
      1: true,
      0: false,
    });
  }

  integer(name: string): number | undefined {
    const value = this.text(name);
    if (value !== undefined && !/^\d+$/.test(value)) throw this.invalid(name, 'must be a whole number');
    return value === undefined ? undefined : Number(value);
  }

  file(...names: string[]): Buffer | undefined {
    const path = this.text(...names);
    try {
      return path === undefined ? undefined : readFileSync(path);
    } catch (error) {
      throw this.invalid(names[0]!, `names a file that cannot be read (${messageOf(error)})`);
    }
  }

  invalid(name: string, problem: string): VernalError {
    return new VernalError('VERNAL_BAD_URL_OPTION', `The option ${name} of ${this.#display} ${problem}.`, {
      action: 'Correct or remove the option. docs/data-sources.md lists those of each database.',
    });
  }

  /** Refuses what is left if it is about TLS, and warns of it otherwise. `needless` ones ask for what is done anyway. */
  finish(needless: readonly string[] = []): void {
    this.text(...needless);
    const names = [...this.#options.values()].map(({ name }) => name);
    const security = names.find((name) => ABOUT_TLS.test(name));
    if (security) throw this.invalid(security, 'is not supported, and to ignore it could weaken the connection');
    if (names.length > 0) {
      getLogger('vernal.jdbc').warn(`These options of ${this.#display} have no effect: ${names.join(', ')}`);
    }
  }
}
