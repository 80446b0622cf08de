import type { AbstractClass } from '@vernal/core/support';
import type { TypeReference } from '../model/result-map.js';
import { SCALARS } from './scalar-handlers.js';
import type { TypeHandler } from './type-handler.js';

/**
 * What a type name stands for. A `bean` is a Java class for which none is registered: it gives plain objects as a `map`
 * does, but with a class's property names.
 */
export type ResolvedType =
  | { readonly kind: 'scalar'; readonly handler: TypeHandler }
  | { readonly kind: 'class'; readonly type: AbstractClass<unknown> }
  | { readonly kind: 'map' | 'bean' | 'list' };

const scalar = (handler: TypeHandler): ResolvedType => ({ kind: 'scalar', handler });

const TYPES: [ResolvedType, string, ...TypeReference[]][] = [
  [scalar(SCALARS.string), 'string char character uuid', String],
  [scalar(SCALARS.integer), 'byte short int integer long year'],
  [scalar(SCALARS.number), 'float double number', Number],
  [scalar(SCALARS.bigint), 'biginteger bigint', BigInt],
  [scalar(SCALARS.boolean), 'boolean', Boolean],
  [scalar(SCALARS.date), 'date timestamp instant localdatetime offsetdatetime zoneddatetime', Date],
  [scalar(SCALARS.bytes), 'byte[]', Buffer as unknown as TypeReference, Uint8Array],
  [scalar(SCALARS.asIs), 'object decimal bigdecimal localdate localtime offsettime time'],
  [{ kind: 'map' }, 'map hashmap linkedhashmap treemap concurrenthashmap', Object],
  [{ kind: 'list' }, 'list arraylist linkedlist collection set hashset linkedhashset treeset iterator', Array, Set],
];

const BUILT_IN = new Map<TypeReference, ResolvedType>(
  TYPES.flatMap(([type, names, ...classes]) => [...names.split(' '), ...classes].map((key) => [key, type] as const)),
);

export function builtInType(reference: TypeReference): ResolvedType | undefined {
  if (typeof reference !== 'string') return BUILT_IN.get(reference);
  const name = reference.toLowerCase().replace(/^(java\.([a-z]+\.)+|_)/, '');
  return BUILT_IN.get(name) ?? (name.endsWith('[]') ? { kind: 'list' } : undefined);
}
