import { didYouMean, getLogger, isClass, nearestName } from '@vernal/core/support';
import type { MappedStatement } from '../model/mapped-statement.js';
import { describePlace, errorAt, type Place } from '../model/place.js';
import type { Problems } from '../model/problems.js';
import { splitList } from '../model/statement-definition.js';
import type { ParameterReference } from '../script/sql-source.js';
import { lineageOf, type MapperMethod } from './mapper-methods.js';
import { type MethodParameters, readsLoneByName, referencesOf } from './method-parameters.js';

const log = getLogger('vernal.mybatis');
const SCALARS: readonly unknown[] = [String, Number, Boolean, BigInt, Date];

/** Holds each name that a statement reads against its method's parameters. */
export function checkReferences(
  method: MapperMethod,
  parameters: MethodParameters,
  statement: MappedStatement,
  problems: Problems,
): void {
  const { names, positions, isLone, hasRest } = parameters;
  const type = isLone ? loneParameterType(method) : undefined;
  if (isLone && !hasRest && type !== Array && type !== Set)
    return warnOfLikelyTypos(method, parameters, statement, type);
  const refuse = (place: Place, subject: string, name: string): void => {
    const message = `${subject} is no parameter of ${method.label}(${names.join(', ')}).${didYouMean(name, positions.keys())}`;
    const action =
      names.length === 0
        ? 'Add the parameter to the method.'
        : `Use one of: ${[...positions.keys()].join(', ')}; write a parameter's property as ${names[0]}.${name}.`;
    problems.add(errorAt(place, 'VERNAL_NO_SUCH_PARAMETER', message, action));
  };
  for (const reference of referencesOf(statement)) {
    if (!positions.has(reference.name)) refuse(reference, describe(reference), reference.name);
  }
  if (names.length < 2) return;
  const { definition, selectKey, place } = statement;
  const keyProperty =
    selectKey?.statement.definition.keyProperty ?? (definition.useGeneratedKeys ? definition.keyProperty : '');
  for (const key of splitList(keyProperty)) {
    const [root = '', property] = key.split(/[.[]/);
    if (property === undefined || !positions.has(root)) refuse(place, `the owner of keyProperty '${key}'`, root);
  }
}

function describe({ name, kind }: ParameterReference): string {
  return kind === 'expression' ? `'${name}' in an expression` : `${kind === 'placeholder' ? '#' : '$'}{${name}}`;
}

/** Known only where the compiler emits decorator metadata, and the method has a decorator. */
function loneParameterType({ mapper, name }: MapperMethod): unknown {
  const reflect = Reflect as { getMetadata?(key: string, target: object, name: string): unknown[] | undefined };
  return reflect.getMetadata?.('design:paramtypes', mapper.prototype, name)?.[0];
}

/**
 * A lone value answers to any name, and an object may have more properties than its class shows. So a name that looks
 * misspelt is not refused.
 */
function warnOfLikelyTypos(
  method: MapperMethod,
  parameters: MethodParameters,
  statement: MappedStatement,
  type: unknown,
): void {
  const isScalar = SCALARS.includes(type);
  const known = isScalar ? parameters.names : propertiesOf(type);
  const byName = !isScalar && readsLoneByName(parameters, statement);
  for (const reference of referencesOf(statement)) {
    const name = byName ? reference.member : reference.name;
    const nearest = name === undefined || known.includes(name) ? undefined : nearestName(name, known);
    if (nearest === undefined) continue;
    const what = isScalar ? `the name of ${method.label}'s parameter` : `a property of what ${method.label} is given`;
    log.warn(`${describePlace(reference)}: '${name}' is not ${what}. Did you mean '${nearest}'?`);
  }
}

function propertiesOf(type: unknown): string[] {
  if (!isClass(type) || type.length > 0 || type.toString().includes('[native code]')) return [];
  try {
    const members = lineageOf(type).flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype));
    const accessed = members.map((name) =>
      name.replace(/^(?:get|is)(\p{Lu})/u, (_, first: string) => first.toLowerCase()),
    );
    return [...Object.keys(new type()), ...accessed];
  } catch {
    return []; // it cannot be made without arguments, so its fields are unknown
  }
}
