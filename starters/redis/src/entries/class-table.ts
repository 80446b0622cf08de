import type { AbstractClass } from '@vernal/core';
import { hasHiddenState, lineage } from '@vernal/core/support';
import { checksum, unstorable } from './format.js';

type Type = AbstractClass<unknown>;

const STORED_WHOLE: readonly unknown[] = [Object, Array, Map, Set, Date];

/**
 * The classes that one namespace may revive. An id is a name and a digest of the source, which tells namesakes apart,
 * and a class from its other releases.
 */
export class ClassTable {
  readonly #described = new Map<Type, { readonly id: string; readonly opaque: boolean }>();
  /** `null` where two classes cannot be told apart. */
  readonly #types = new Map<string, Type | null>();

  add(type: Type): { readonly id: string; readonly opaque: boolean } {
    let described = this.#described.get(type);
    if (described) return described;
    const types = lineage(type).filter((each) => !STORED_WHOLE.includes(each));
    const source = types.map((each) => Function.prototype.toString.call(each)).join('');
    described = { id: `${type.name}@${checksum(source)}`, opaque: types.some(hasHiddenState) };
    this.#described.set(type, described);
    this.#types.set(described.id, this.#types.has(described.id) ? null : type);
    return described;
  }

  idOf(type: Type): string {
    const { id } = this.add(type);
    return this.#types.get(id) ? id : unstorable(`a ${type.name}, and two classes have that name and the same source`);
  }

  get(id: string): Type {
    return this.#types.get(id) ?? unstorable('an unknown class');
  }
}
