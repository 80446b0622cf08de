import { fieldTypeOf, parameterTypesOf } from '../../../annotations/design-types.js';
import { didYouMean } from '../../../errors/index.js';
import { type AnyFunction, isPlainObject } from '../../../reflection/index.js';
import { memberNames } from '../../../reflection/member-names.js';
import { decapitalize } from '../../../text/index.js';
import type { BeanRecord } from '../../definition/bean-record.js';
import { BeanReference } from '../../definition/bean-values.js';
import type { MemberInjection } from '../../injection/injection-points.js';
import { isUsableType } from '../../injection/read-dependency.js';
import type { Creation } from '../state/creation.js';
import { badDefinition } from '../state/creation-errors.js';
import { typeOfDefault } from '../resolution/resolve-text.js';
import { resolveValue } from '../resolution/resolve-value.js';
import type { Steps } from '../steps/steps.js';
import type { CreationContext } from '../state/creation-context.js';

const setterName = (property: string): string => `set${property.charAt(0).toUpperCase()}${property.slice(1)}`;

/** The names that can be set: fields, accessors and `setX` methods. */
function writableProperties(bean: object): string[] {
  const inherited = memberNames(Object.getPrototypeOf(bean) as object | null).flatMap(([name, descriptor]) => {
    if (descriptor.set) return name;
    return /^set[A-Z]/.test(name) && typeof descriptor.value === 'function' ? decapitalize(name.slice(3)) : [];
  });
  return [...new Set([...Object.keys(bean), ...inherited])];
}

function declaredType(bean: object, property: string): unknown {
  return parameterTypesOf(bean, setterName(property))?.[0] ?? fieldTypeOf(bean, property);
}

export function* setProperties(
  context: CreationContext,
  creation: Creation,
  bean: object,
  properties: Record<string, unknown>,
): Steps<void> {
  for (const [path, given] of Object.entries(properties)) {
    const steps = path.split('.');
    const property = steps.pop() as string;
    const holder = steps.reduce((outer, step) => nestedObject(creation.record, outer, step, path), bean);
    const setter: unknown = Reflect.get(holder, setterName(property));
    const writable = typeof setter === 'function' ? [property] : writableProperties(holder);
    if (!writable.includes(property)) {
      const problem = `has no property '${path}'.${didYouMean(property, writable)}`;
      throw badDefinition(
        creation.record,
        problem,
        `Correct the name, or declare the field or ${setterName(property)}().`,
      );
    }
    const declared = declaredType(holder, property);
    const current: unknown = Object.getOwnPropertyDescriptor(holder, property)?.value;
    const type = declared && declared !== Object ? declared : typeOfDefault(current);
    const value = fitCollection(
      yield* resolveValue(context, given, type, `property ${path}`, creation),
      declared,
      current,
    );
    if (typeof setter === 'function') yield* context.calls.call(creation, setter as AnyFunction, holder, [value]);
    else (holder as Record<string, unknown>)[property] = value;
  }
}

function nestedObject(record: BeanRecord, outer: object, step: string, path: string): object {
  // Declared fields and getters only, so that no path reaches a prototype.
  const isDeclared = Object.hasOwn(outer, step) || memberNames(outer).some(([name, { get }]) => name === step && get);
  const inner: unknown = isDeclared ? Reflect.get(outer, step) : undefined;
  if (typeof inner === 'object' && inner !== null) return inner;
  throw badDefinition(record, `has no object at '${step}', on the way to '${path}'.`, 'Give that field a default.');
}

/** A list, set or map becomes the kind of collection that the property declares or starts with. */
function fitCollection(value: unknown, declared: unknown, current: unknown): unknown {
  const wanted = declared && declared !== Object ? declared : (current as object | null | undefined)?.constructor;
  if (wanted === Set && Array.isArray(value)) return new Set(value);
  if (wanted === Array && value instanceof Set) return [...value];
  if (wanted === Object && value instanceof Map) return Object.fromEntries(value);
  return wanted === Map && isPlainObject(value) ? new Map(Object.entries(value)) : value;
}

/** References for the unset properties that a bean can be found for. Without metadata, by type falls back to by name. */
export function autowiredProperties(
  { registry, finder }: CreationContext,
  record: BeanRecord,
  bean: object,
  injections: readonly MemberInjection[],
): Record<string, unknown> {
  const { autowire = 'no' } = record.definition;
  if (autowire === 'no') return {};
  const injected = new Set(injections.map(({ member }) => member));
  const references = writableProperties(bean).flatMap((property): [string, BeanReference][] => {
    const isSet = Object.getOwnPropertyDescriptor(bean, property)?.value != null;
    if (isSet || injected.has(property) || injected.has(setterName(property))) return [];
    const type = autowire === 'byType' ? declaredType(bean, property) : undefined;
    if (!isUsableType(type)) {
      const named = registry.find(property);
      return named && named !== record && !named.definition.abstract ? [[property, new BeanReference(property)]] : [];
    }
    return finder.all({ target: type, required: false, place: property }, record).length > 0
      ? [[property, new BeanReference(type)]]
      : [];
  });
  return Object.fromEntries(references);
}
