import type { FoundProperty } from '../environment/lookup/find-property.js';
import type { PropertyName } from '../environment/lookup/property-name.js';
import type { Descendant } from '../environment/lookup/source-index.js';
import { isSecretKey, MASK, maskSecrets } from '../environment/mask-secrets.js';
import type { PropertySource } from '../environment/sources/property-source.js';
import { VariablesPropertySource } from '../environment/sources/variables-property-source.js';
import type { BindFailure } from './bind-error.js';

/** The place that binding has reached. */
export interface Position {
  readonly name: PropertyName;
  /** Inside a list, only the source that the list came from. */
  readonly sources: readonly PropertySource[];
  readonly sensitive: boolean;
}

export interface UnknownKey {
  readonly name: PropertyName;
  readonly entry: Descendant;
  /** Why it was not bound, as a sentence. */
  readonly explain: () => string;
  /** The field that was probably meant. */
  readonly suggest?: () => string | undefined;
}

/** Collects what goes wrong in one binding, and masks secrets as it does so. */
export class BindReport {
  readonly failures: BindFailure[] = [];
  readonly unknown: UnknownKey[] = [];
  readonly sensitiveKeys: string[] = [];
  readonly #target: string | undefined;
  readonly #read = new Map<string, { at: Position; found: FoundProperty; text: string }>();

  constructor(target: string | undefined) {
    this.#target = target;
  }

  /** `value` is the text with its placeholders resolved, or the field's default. */
  fail(at: Position, reason: string, found?: FoundProperty, value = found?.text): void {
    this.failures.push({
      key: at.name.canonical,
      value: value && masked(at, value, found),
      origin: found?.source.getOrigin(found.key),
      reason,
      target: this.#target,
    });
  }

  noteRead(at: Position, found: FoundProperty, text: string): void {
    this.#read.set(at.name.key, { at, found, text });
  }

  /** The text that was read for a name: a second reading of `${random.int}` would give another. */
  textRead({ name }: Position): string | undefined {
    return this.#read.get(name.key)?.text;
  }

  /** A message from a user's converter, setter or check, which may quote a secret or a piece of one. */
  redact({ name }: Position, message: string): string {
    let result = message;
    for (const { at, found, text } of this.#read.values()) {
      const shown = masked(at, text, found);
      if (shown === text || text.trim() === '' || !at.name.startsWith(name)) continue;
      result = result
        .replaceAll(text.trim(), () => shown)
        .replace(/[\p{L}\p{N}]{4,}/gu, (word) => (text.includes(word) && !shown.includes(word) ? MASK : word));
    }
    return result;
  }

  /** Variables are left out: they share a prefix with all sorts of things. */
  noteUnknown(parent: PropertyName, entry: Descendant, explain: () => string, suggest?: UnknownKey['suggest']): void {
    if (entry.source instanceof VariablesPropertySource) return;
    this.unknown.push({ name: parent.append(...entry.rest), entry, explain, suggest });
  }
}

function masked({ name, sensitive }: Position, text: string, found: FoundProperty | undefined): string {
  const refersToSecret = found?.text.match(/\$\{[^:}]*/g)?.some(isSecretKey);
  return sensitive || refersToSecret ? MASK : maskSecrets(name.canonical, text);
}
