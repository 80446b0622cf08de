import { type AnyFunction, type Class, parameterNames } from '@vernal/core/support';
import { type ParameterOptions, ParameterSource, type Source } from '../decorators/parameters.js';

export interface MethodParameter {
  readonly index: number;
  readonly name: string | undefined;
  /** What the compiler recorded, else the type of a literal default. `Object` means that the compiler could not tell. */
  readonly declared: unknown;
  readonly hasDefault: boolean;
  readonly sources: readonly { readonly source: Source; readonly options: ParameterOptions }[];
}

const LITERALS: readonly [RegExp, unknown][] = [
  [/^-?\d[\d_]*n/, BigInt],
  [/^-?\.?\d/, Number],
  [/^(?:true|false)\b/, Boolean],
  [/^['"`]/, String],
];

export function methodParameters(type: Class, method: string): MethodParameter[] {
  const callable = Reflect.get(type.prototype, method) as AnyFunction;
  const designed = Reflect.getMetadata('design:paramtypes', type.prototype, method) as unknown[] | undefined;
  // Reading names loads a parser, which a method with no parameters can do without.
  const names = /^[^(]*\(\)/.test(String(callable)) ? [] : parameterNames(callable);
  return Array.from({ length: Math.max(names.length, designed?.length ?? 0) }, (_, index) => {
    const name = names[index];
    const initial = index >= callable.length && name ? defaultOf(callable, name) : undefined;
    const literal = LITERALS.find(([pattern]) => pattern.test(initial ?? ''))?.[1];
    const recorded = designed?.[index];
    return {
      index,
      name,
      declared: recorded === undefined || recorded === Object ? (literal ?? recorded) : recorded,
      hasDefault: initial !== undefined,
      sources: ParameterSource.valuesOnParameter(type, method, index),
    };
  });
}

/** The source from a parameter's default value onward, if it has one. */
function defaultOf(callable: AnyFunction, name: string): string | undefined {
  const source = String(callable).replace(/\/\*.*?\*\/|(?<=\s)\/\/.*/g, '');
  const found = new RegExp(`[(,]\\s*${name.replaceAll('$', '\\$')}\\s*(=\\s*|[,)])`).exec(source);
  return found?.[1]?.startsWith('=') ? source.slice(found.index + found[0].length) : undefined;
}
