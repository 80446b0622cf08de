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
}

/** Collects what goes wrong in one binding, and masks secrets as it does so. */
export class BindReport {
  readonly failures: BindFailure[] = [];
  readonly unknown: UnknownKey[] = [];
  readonly #target: string | undefined;

  constructor(target: string | undefined) {
    this.#target = target;
  }

  /** `value` is the text with its placeholders resolved, or the field's default. */
  fail({ name, sensitive }: Position, reason: string, found?: FoundProperty, value = found?.text): void {
    const key = name.canonical;
    const refersToSecret = found?.text.match(/\$\{[^:}]*/g)?.some(isSecretKey);
    const shown = value && (sensitive || refersToSecret ? MASK : maskSecrets(key, value));
    this.failures.push({
      key,
      value: shown,
      origin: found?.source.getOrigin(found.key),
      // A user's converter or check may quote the value.
      reason: value && shown && shown !== value ? withoutValue(reason, value, shown) : reason,
      target: this.#target,
    });
  }

  /** Variables are left out: they share a prefix with all sorts of things. */
  noteUnknown(parent: PropertyName, entry: Descendant, explain: () => string): void {
    if (entry.source instanceof VariablesPropertySource) return;
    this.unknown.push({ name: parent.append(...entry.rest), entry, explain });
  }
}

/** A very short value is left, since it would match the words of the reason itself. */
function withoutValue(reason: string, value: string, shown: string): string {
  return value.trim().length < 3 ? reason : reason.replaceAll(value.trim(), () => shown);
}
