import { isPlainObject } from '../../../reflection/index.js';
import { BeanReference, InnerBean, TextValue } from '../../definition/bean-values.js';
import type { Creation } from '../state/creation.js';
import { resolveDependency } from './resolve-dependency.js';
import { resolveText } from './resolve-text.js';
import type { Steps } from '../steps/steps.js';
import type { CreationContext } from '../state/creation-context.js';

/** An argument or property from a definition, with its references, inner beans and text resolved. */
export function* resolveValue(
  context: CreationContext,
  value: unknown,
  type: unknown,
  place: string,
  creation: Creation,
): Steps {
  const { record } = creation;
  if (value instanceof TextValue) {
    const text = { text: value.text, type: value.type ?? type };
    return resolveText(context.environment, text, () => `${place} of ${record.describe()}`);
  }
  if (value instanceof BeanReference) {
    return yield* resolveDependency(
      context,
      { target: value.target, required: true, acceptsNull: true, place },
      creation,
      record,
    );
  }
  if (value instanceof InnerBean) {
    const scope = record.scope === 'singleton' ? value.definition.scope : 'prototype';
    const inner = context.registry.detached(`${record.name}#${place}`, { ...value.definition, scope });
    (record.dependencies ??= new Set()).add(inner);
    return yield context.obtain(inner, creation);
  }
  if (!needsResolving(value, new Set())) return value;
  const entries: [unknown, unknown][] = [];
  for (const [key, item] of entriesOf(value)) {
    const resolvedKey = yield resolveValue(context, key, undefined, place, creation);
    entries.push([resolvedKey, yield resolveValue(context, item, undefined, place, creation)]);
  }
  if (value instanceof Map) return new Map(entries);
  if (!Array.isArray(value) && !(value instanceof Set)) return Object.fromEntries(entries);
  const items = entries.map(([, item]) => item);
  return value instanceof Set ? new Set(items) : items;
}

function entriesOf(value: unknown): [unknown, unknown][] {
  if (value instanceof Map) return [...value];
  if (Array.isArray(value) || value instanceof Set) return [...[...value].entries()];
  return isPlainObject(value) ? Object.entries(value) : [];
}

/** A collection with nothing to resolve is passed as it is, not copied. */
function needsResolving(value: unknown, seen: Set<unknown>): boolean {
  if (value instanceof TextValue || value instanceof BeanReference || value instanceof InnerBean) return true;
  if (seen.has(value)) return false;
  seen.add(value);
  return entriesOf(value).some(([key, item]) => needsResolving(key, seen) || needsResolving(item, seen));
}
