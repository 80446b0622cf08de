import { type AnyFunction, type Class, parametersOf } from '@vernal/core/support';
import { type ParameterOptions, ParameterSource, type Source } from '../decorators/parameters.js';

export interface MethodParameter {
  readonly index: number;
  readonly name: string | undefined;
  /** What the compiler recorded, else the type of a literal default. `Object` means that the compiler could not tell. */
  readonly declared: unknown;
  readonly hasDefault: boolean;
  readonly sources: readonly { readonly source: Source; readonly options: ParameterOptions }[];
}

export function methodParameters(type: Class, method: string): MethodParameter[] {
  const callable = Reflect.get(type.prototype, method) as AnyFunction;
  const designed = Reflect.getMetadata('design:paramtypes', type.prototype, method) as unknown[] | undefined;
  const written = parametersOf(callable);
  return Array.from({ length: Math.max(written.length, designed?.length ?? 0) }, (_, index) => {
    const { name, hasDefault = false, defaultType } = written[index] ?? {};
    const recorded = designed?.[index];
    return {
      index,
      name,
      declared: recorded === undefined || recorded === Object ? (defaultType ?? recorded) : recorded,
      hasDefault,
      sources: ParameterSource.valuesOnParameter(type, method, index),
    };
  });
}
