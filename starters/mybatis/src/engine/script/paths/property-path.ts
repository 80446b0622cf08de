import { messageOf, VernalError } from '@vernal/core/support';
import { ExpressionFault } from '../../expression/expression-fault.js';
import {
  elementAt,
  findProperty,
  isBuiltIn,
  missingProperty,
  readWrittenName,
  userMember,
} from '../../expression/read-property.js';
import { describeKind, elementsOf, KeyedValues } from '../../expression/value-kinds.js';
import { createNested } from './field-path.js';

/** A hyphen or a space is allowed within a name, as a map's key may have one. */
const NAME = String.raw`[\p{L}\p{N}_$]+(?:[- ][\p{L}\p{N}_$]+)*`;
const PATH = new RegExp(String.raw`^${NAME}(?:\.${NAME}|\[[^[\]]+\])*$`, 'u');
const STEP = new RegExp(String.raw`\[([^\]]+)\]|${NAME}`, 'gu');

/** The keys of a path. As in MyBatis, what stands in brackets is the key itself, not an expression. */
export function parsePath(text: string): [string, ...string[]] {
  if (!PATH.test(text)) {
    throw new ExpressionFault(
      'it is not a property path',
      'Write a path such as user.name or ids[0]; compute values with <bind>.',
    );
  }
  return Array.from(text.matchAll(STEP), ([whole, key]) => key?.trim() ?? whole) as [string, ...string[]];
}

export function readSteps(start: unknown, steps: readonly string[]): unknown {
  let value = start;
  for (const step of steps) value = readWrittenName(value, step) ?? readAbsent(value, step);
  return value ?? null;
}

function readAbsent(target: unknown, step: string): unknown {
  if (target == null) return null;
  if (!/^-?\d+$/.test(step)) return missingProperty(target, step);
  if (target instanceof Map) return target.get(Number(step));
  const elements = elementsOf(target);
  return elements ? elementAt(elements, Number(step)) : missingProperty(target, step);
}

export function writeStep(target: unknown, step: string, value: unknown): void {
  if (target instanceof Map) return void target.set(step, value);
  const isElement = Array.isArray(target) && /^\d+$/.test(step);
  if (target == null || target instanceof KeyedValues || (isBuiltIn(target) && !isElement)) {
    throw new ExpressionFault(
      `'${step}' cannot be set on ${target instanceof KeyedValues ? "a method's parameters" : describeKind(target)}`,
    );
  }
  if (step === '__proto__') throw new ExpressionFault("'__proto__' is not a property");
  const setter =
    step in (target as object) ? undefined : userMember(target, `set${step.charAt(0).toUpperCase()}${step.slice(1)}`);
  if (typeof setter === 'function') setter.call(target, value);
  else (target as Record<string, unknown>)[step] = value;
}

/** The object that has the last step of a path. What is missing on the way is made. */
export function ownerOfPath(start: unknown, steps: readonly string[]): unknown {
  let target = start;
  for (const step of steps.slice(0, -1)) {
    let next = findProperty(target, step);
    if (next == null) writeStep(target, step, (next = createNested(Object(target), step)));
    target = next;
  }
  return target;
}

/** Runs `act`, and names the path in what it throws. */
export function onPath<T>(text: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    const fault = error instanceof ExpressionFault ? error : undefined;
    throw new VernalError('VERNAL_BAD_PROPERTY_PATH', `The property '${text}' cannot be used: ${messageOf(error)}.`, {
      action: fault?.action ?? 'Name a property of the object that is passed.',
      cause: fault ? undefined : error,
    });
  }
}
