import { unescape } from 'node:querystring';
import { type ApplicationContext, type Environment, type ListedProperty, maskSecrets } from '@vernal/core';
import type { SqlMonitor } from '@vernal/starter-sql-monitor';
import { maskedParts } from './masked-parts.js';
import { MASK, SecretKeys } from './secret-keys.js';

/** A shorter secret is recognised only as a whole word, or it would be found in most texts. */
const MIN_EMBEDDED_LENGTH = 6;
const NOT_A_SECRET = /^(?:true|false|\d{1,3}|.?|\s*)$/i;
/** How a condition quotes a value, which may be too short to be recognised on its own. */
const QUOTED_PROPERTY = /(the property (\S+) is )'.*/s;

const referencesIn = (text: string): string[] => [...text.matchAll(/\$\{([^:}$]+)/g)].map(([, key = '']) => key);

/** An application's secrets at one moment, by key and by value, so that they are masked wherever they turn up. */
export class Secrets {
  readonly #environment: Environment;
  readonly #keys: SecretKeys;
  /** The keys whose values take a secret through a placeholder. */
  readonly #takers = new Set<string>();
  readonly #values: RegExp | undefined;

  constructor(context: ApplicationContext) {
    this.#environment = context.environment;
    this.#keys = new SecretKeys(context);
    const properties = context.environment.listProperties();
    this.#followPlaceholders(properties.filter(({ value }) => value.includes('${')));
    this.#values = patternOf(
      properties.flatMap(({ key, value }) => {
        const resolved = this.#resolve(value);
        return [...(this.#keys.has(key) ? [resolved] : []), ...maskedParts(resolved)];
      }),
    );
  }

  hides(key: string): boolean {
    return this.#keys.hides(key) || this.#takers.has(key);
  }

  /** A text without the passwords of its URLs, and without any configured secret. */
  mask(text: string): string {
    const masked = maskSecrets('', text).replace(QUOTED_PROPERTY, (whole, start: string, key: string) =>
      this.hides(key) ? start + MASK : whole,
    );
    return this.#values ? masked.replace(this.#values, MASK) : masked;
  }

  /** With `merge-sql` off a statement keeps its literals, and any text among them may be a password. */
  maskSql(sql: string, monitor: SqlMonitor): string {
    const masked = monitor.maskQuoted(sql);
    return this.#values ? masked.replace(this.#values, MASK) : masked;
  }

  /** A property's value, resolved. */
  show({ key, value }: ListedProperty): string {
    return this.hides(key) ? MASK : this.mask(this.#resolve(value));
  }

  #resolve(text: string): string {
    // Each look-up would give another number than the one that is in use.
    if (text.includes('${random.')) return text;
    try {
      return this.#environment.resolvePlaceholders(text);
    } catch {
      return text; // a key that nothing reads may refer to nothing
    }
  }

  /** What a secret is made from is secret, and what is made from a secret is hidden. */
  #followPlaceholders(properties: readonly ListedProperty[]): void {
    for (let changed = true; changed;) {
      changed = false;
      for (const { key, value } of properties) {
        const references = referencesIn(value);
        // Numbered stand-ins show which placeholders are in the place of a URL's password.
        const plain = value.replace(/\$\{([^:}$]+)[^}]*\}/g, (_, name: string) => `<${references.indexOf(name)}>`);
        const parts = maskedParts(plain).join();
        for (const name of references) {
          const isSecret = this.#keys.has(key) || parts.includes(`<${references.indexOf(name)}>`);
          if (!isSecret || this.#keys.has(name) || !/[\p{L}\p{N}]/u.test(name) || /^(?:OLD)?PWD$/.test(name)) continue;
          this.#keys.add(name);
          changed = true;
        }
        if (this.#takers.has(key) || !references.some((name) => this.hides(name))) continue;
        this.#takers.add(key);
        changed = true;
      }
    }
  }
}

function patternOf(values: readonly string[]): RegExp | undefined {
  const spellings = new Set(values.flatMap((value) => [value, unescape(value), JSON.stringify(value).slice(1, -1)]));
  const patterns = [...spellings]
    .filter((value) => !NOT_A_SECRET.test(value))
    .sort((a, b) => b.length - a.length)
    .map((value) => {
      const literal = value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      return value.length < MIN_EMBEDDED_LENGTH ? `(?<![A-Za-z\\d])${literal}(?![A-Za-z\\d])` : literal;
    });
  return patterns.length > 0 ? new RegExp(patterns.join('|'), 'g') : undefined;
}
