import type { Annotation, Member } from '../../annotations/index.js';
import { type AbstractClass, type AnyFunction, parameterNames } from '../../reflection/index.js';
import type { InjectionPoint } from './read-dependency.js';

/** A constructor or a method. `member` is undefined for a constructor. */
export interface Signature {
  readonly type: AbstractClass;
  readonly member: Member | undefined;
  readonly callable: AnyFunction | AbstractClass;
  readonly types: readonly unknown[] | undefined;
  readonly describe: () => string;
  /** What is written on a setter holds for each parameter that does not say otherwise. */
  readonly isSetter?: boolean;
}

export class ParameterPoint implements InjectionPoint {
  readonly place: string;
  readonly designType: unknown;
  readonly hasMetadata: boolean;
  readonly hasDefault: boolean;
  readonly #signature: Signature;
  readonly #index: number;

  constructor(signature: Signature, index: number, requiredCount: number) {
    this.#signature = signature;
    this.#index = index;
    this.place = `parameter ${index + 1}${signature.isSetter ? ` of ${String(signature.member)}` : ''}`;
    this.designType = signature.types?.[index];
    this.hasMetadata = signature.types !== undefined;
    this.hasDefault = index >= requiredCount;
  }

  owner(): string {
    return this.#signature.describe();
  }

  name(): string | undefined {
    return parameterNames(this.#signature.callable)[this.#index];
  }

  valuesOf<T>(annotation: Annotation<T>): readonly T[] {
    const { type, member, isSetter } = this.#signature;
    const own = annotation.valuesOnParameter(type, member, this.#index);
    return own.length === 0 && isSetter ? annotation.valuesOn(type, member) : own;
  }
}
