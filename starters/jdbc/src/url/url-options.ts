import { readFileSync } from 'node:fs';
import { getLogger, messageOf, relaxedName, VernalError } from '@vernal/core/support';
import { type OptionEntry } from './option-names.js';
import { swallowedOptions } from './swallowed-options.js';
import { intendedTlsOption, isAboutTls } from './tls-options.js';

const log = getLogger('vernal.jdbc');

const byName = (entries: readonly OptionEntry[]): Map<string, OptionEntry> =>
  new Map(entries.map((entry) => [relaxedName(entry[0]), entry]));

/** The options of a URL. A driver takes the ones that it honours; `finish` deals with the rest. */
export class UrlOptions {
  /** All of the URL's own, taken or not. Of two with one name, the later counts. */
  readonly given: readonly OptionEntry[];
  readonly #display: string;
  readonly #untaken: Map<string, OptionEntry>;
  readonly #inherited: Map<string, OptionEntry>;

  constructor(display: string, given: readonly OptionEntry[], inherited: readonly OptionEntry[] = []) {
    // A caller without types may pass numbers and booleans.
    this.given = given.filter(([, value]) => value != null).map(([name, value]) => [name, String(value)]);
    this.#display = display;
    this.#untaken = byName(this.given);
    this.#inherited = byName(inherited);
  }

  /** A copy in which this option replaces any of its name. */
  with(name: string, value: string): UrlOptions {
    const others = this.given.filter(([other]) => relaxedName(other) !== relaxedName(name));
    return new UrlOptions(this.#display, [...others, [name, value]], [...this.#inherited.values()]);
  }

  /** The value under the first of these names that is present. The URL's own, by any name, wins over an inherited one. */
  text(...names: string[]): string | undefined {
    const keys = names.map(relaxedName);
    const found = [this.#untaken, this.#inherited].flatMap((options) => keys.map((key) => options.get(key)));
    for (const key of keys) this.#untaken.delete(key);
    return found.find((entry) => entry !== undefined)?.[1];
  }

  choice<T>(name: string, choices: Readonly<Record<string, T>>): T | undefined {
    const value = this.text(name);
    if (value === undefined) return undefined;
    const key = Object.keys(choices).find((choice) => relaxedName(choice) === relaxedName(value));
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
      action: 'Correct or remove the option. docs/connections.md lists those of each database.',
    });
  }

  /** Refuses what is left if it is about TLS, and warns of it otherwise. `needless` ones ask for what is done anyway. */
  finish(needless: readonly string[] = []): void {
    this.text(...needless);
    this.#checkSeparators();
    const unknown = [...this.#untaken.values()];
    for (const entry of unknown) this.#refuseIfAboutTls(entry);
    if (unknown.length > 0) {
      log.warn(`These options of ${this.#display} have no effect: ${unknown.map(([name]) => name).join(', ')}`);
    }
    this.#warnOfRepeats();
  }

  #refuseIfAboutTls(entry: OptionEntry): void {
    const [name] = entry;
    const risk = 'and to ignore it could weaken the connection';
    if (isAboutTls(name)) {
      const problem = name.startsWith('amp;') ? 'follows &amp; in place of &' : 'is not supported';
      throw this.invalid(name, `${problem}, ${risk}`);
    }
    const intended = intendedTlsOption(entry);
    if (intended) throw this.invalid(name, `looks like a misspelling of ${intended}, ${risk}`);
  }

  #checkSeparators(): void {
    for (const entry of this.given) {
      const [name] = entry;
      const swallowed = swallowedOptions(entry);
      const advice = 'in its value, where it has no effect. Only & separates options';
      if (swallowed === 'tls') throw this.invalid(name, `has a TLS option ${advice}`);
      if (swallowed) log.warn(`The option ${name} of ${this.#display} seems to have another ${advice}.`);
    }
  }

  #warnOfRepeats(): void {
    for (const [key, [name, value]] of byName(this.given)) {
      const differs = ([other, otherValue]: OptionEntry): boolean => relaxedName(other) === key && otherValue !== value;
      if (!this.given.some(differs)) continue;
      // Any other value may be a secret.
      const outcome = ['sslmode', 'ssl', 'usessl', 'requiressl'].includes(key) ? `${name}=${value}` : 'the last';
      log.warn(`The option ${name} of ${this.#display} is given different values, and only ${outcome} counts.`);
    }
  }
}
