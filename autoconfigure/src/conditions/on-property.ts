import { type ConditionOutcome, type Decorator, type Environment, maskSecrets } from '@vernal/core';
import { parseBoolean } from '@vernal/core/support';
import { allOf, conditional, requireSome } from './conditional-decorator.js';

export interface PropertyConditionOptions {
  readonly prefix?: string;
  /** Every one of them must match. */
  readonly name?: string | readonly string[];
  /** Compared in any letter case. Without it, any value but false matches. */
  readonly havingValue?: string | boolean | number;
  readonly matchIfMissing?: boolean;
}

function normalize(value: string): string {
  return String(parseBoolean(value) ?? value.trim().toLowerCase());
}

function test(
  environment: Environment,
  key: string,
  { havingValue = '', matchIfMissing = false }: PropertyConditionOptions,
): ConditionOutcome {
  const wanted = String(havingValue).toLowerCase();
  const remedy = wanted ? `Set ${key} to ${havingValue}` : `Set ${key}`;
  const value = environment.getProperty(key);
  if (value === undefined) return { match: matchIfMissing, message: `the property ${key} is not set`, remedy };
  const isBoolean = wanted === 'true' || wanted === 'false';
  // Without havingValue the property may be a number, and 0 is then a value like any other.
  const isOff = value.trim() !== '0' && normalize(value) === 'false';
  const match = wanted ? (isBoolean ? normalize(value) : value.trim().toLowerCase()) === wanted : !isOff;
  const shown = wanted || isOff ? `'${maskSecrets(key, value)}'` : 'set';
  return {
    match,
    message: `the property ${key} is ${shown}${wanted && !match ? `, not '${havingValue}'` : ''}`,
    remedy,
  };
}

/**
 * Matches if a property is set and not false, or has a given value.
 *
 * @example
 * @ConditionalOnProperty('payment.api-key')
 * @ConditionalOnProperty({ prefix: 'audit', name: 'enabled', havingValue: true, matchIfMissing: true })
 */
export function ConditionalOnProperty(
  nameOrOptions: string | PropertyConditionOptions,
  more?: PropertyConditionOptions,
): Decorator {
  const options = typeof nameOrOptions === 'string' ? { ...more, name: nameOrOptions } : nameOrOptions;
  const prefix = options.prefix ? options.prefix.replace(/\.?$/, '.') : '';
  const names = requireSome('ConditionalOnProperty', [options.name ?? []].flat());
  return conditional(({ environment }) => allOf(names.map((name) => test(environment, prefix + name, options))));
}
