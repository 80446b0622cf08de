import { convertValue } from '../../../binding/index.js';
import { warnOfUntypedFalse } from '../../../binding/untyped-false.js';
import type { Environment } from '../../../environment/index.js';
import { VernalError } from '../../../errors/index.js';
import type { ValueInjection } from '../../decorators/injection-decorators.js';

/** Resolves the placeholders of a `@Value` or a TextValue, and converts the result. */
export function resolveText(environment: Environment, { text, type }: ValueInjection, place: () => string): unknown {
  if (/^#\{.*\}$|^\$\{[^:]*:#\{(?!null\}).*\}\}$/s.test(text)) {
    throw new VernalError('VERNAL_UNSUPPORTED_EXPRESSION', `${place()} is a SpEL expression, which is not supported.`, {
      action: 'Use a ${…} placeholder, or compute the value in a @Bean method.',
    });
  }
  let resolved: string;
  try {
    resolved = environment.resolvePlaceholders(text);
  } catch (error) {
    if (!(error instanceof VernalError)) throw error;
    throw new VernalError(error.code, `${error.message}\nIt is needed by ${place()}.`, {
      action: error.action,
      cause: error,
    });
  }
  // `${key:#{null}}` is how Spring's users write an optional value.
  if (resolved === '#{null}') return undefined;
  if (type === undefined || type === Object || type === String) return resolved;
  const key = /^\$\{([^:}]+)/.exec(text)?.[1];
  return convertValue(resolved, type as Parameters<typeof convertValue>[1], key ? `${key} (${place()})` : place());
}

/** As `resolveText`, for a place that can be given a type. */
export function resolveInjectedText(environment: Environment, injection: ValueInjection, place: () => string): unknown {
  const value = resolveText(environment, injection, place);
  const isUntyped = injection.type === undefined || injection.type === Object;
  if (isUntyped) warnOfUntypedFalse(value, () => `@Value on ${place()}`, "@Value('${…}', { type: Boolean })");
  return value;
}

/** The type to convert to where no metadata gives one: that of the field's default. */
export function typeOfDefault(value: unknown): unknown {
  if (Array.isArray(value)) return Array;
  return ({ string: String, number: Number, boolean: Boolean, bigint: BigInt } as Record<string, unknown>)[
    typeof value
  ];
}
