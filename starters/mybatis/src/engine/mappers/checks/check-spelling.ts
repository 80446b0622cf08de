import { getLogger, nearestName, relaxedName, type XmlElement } from '@vernal/core/support';
import type { MappedStatement } from '../../model/mapped-statement.js';
import { errorAt, type Place } from '../../model/place.js';
import { Problems } from '../../model/problems.js';
import type { ParameterReference } from '../../script/model/sql-source.js';
import type { TypeRegistry } from '../../types/type-registry.js';
import { isSlip } from '../../script/paths/is-slip.js';
import type { MapperMethod } from '../methods/mapper-methods.js';
import { type MethodParameters, readsLoneByName, referencesOf } from '../methods/method-parameters.js';
import { parameterTypesOf, propertiesOf } from '../methods/parameter-types.js';

const log = getLogger('vernal.mybatis');
const SCALARS: readonly unknown[] = [String, Number, Boolean, BigInt, Date];

interface Subject {
  readonly method: MapperMethod;
  readonly parameters: MethodParameters;
  readonly statement: MappedStatement;
  readonly problems: Problems;
}

/**
 * A lone value answers to any name, and an object may have more properties than its class shows. So only a name that is
 * surely misspelt is refused: one slip away from a known name, and no word of the SQL.
 */
export function checkSpelling(subject: Subject, types: TypeRegistry): void {
  const { method, parameters, statement } = subject;
  const { isLone, positions, boundsAt } = parameters;
  const declared = parameterTypesOf(method).filter((_, at) => at !== boundsAt);
  const references = referencesOf(statement);
  if (!isLone || readsLoneByName(parameters, statement)) {
    for (const [at, type] of (isLone ? [loneType(declared[0], statement, types)] : declared).entries()) {
      checkProperties(
        subject,
        type,
        references.filter(({ name }) => positions.get(name) === at),
        'member',
      );
    }
    return;
  }
  const type = loneType(declared[0], statement, types);
  const others = references.filter(({ name }) => !positions.has(name));
  if (propertiesOf(type).length > 0) return checkProperties(subject, type, others, 'name');
  if (type === undefined || type === Object) checkNamesake(subject, others, types);
  // A statement that reads several other names is given an object, whose keys nobody knows.
  const isValue = SCALARS.includes(type);
  if (isValue || (type !== Map && new Set(others.map(({ name }) => name)).size === 1))
    checkName(subject, others, isValue);
}

/** From decorator metadata, or else from the statement's `parameterType`. */
function loneType(declared: unknown, { definition, place }: MappedStatement, types: TypeRegistry): unknown {
  const { parameterType } = definition;
  if ((declared !== undefined && declared !== Object) || parameterType === undefined) return declared;
  if (/(^|\.)\w*map$/i.test(parameterType)) return Map;
  return classNamed(parameterType, place, types) ?? declared;
}

function classNamed(name: string, place: Place, types: TypeRegistry): unknown {
  const resolved = new Problems().attempt(() => types.resolve(name, place));
  return resolved?.kind === 'class' ? resolved.type : undefined;
}

/** `user` is only probably a `User`, so the SQL must agree: it has the field's name, and not the one written. */
function checkNamesake(subject: Subject, references: readonly ParameterReference[], types: TypeRegistry): void {
  const { parameters, statement } = subject;
  const className = (parameters.names[0] ?? '').replace(/^./, (first) => first.toUpperCase());
  const type = references.length > 0 ? classNamed(className, statement.place, types) : undefined;
  const fields = propertiesOf(type);
  const slips = references.filter(({ name }) => fields.some((it) => isSlip(name, it) && isWordOf(statement, it)));
  checkProperties(subject, type, slips, 'name');
}

function checkName(subject: Subject, references: readonly ParameterReference[], isValue: boolean): void {
  const { method, parameters, statement, problems } = subject;
  const [meant = ''] = parameters.names;
  for (const reference of references) {
    const { name } = reference;
    if (relaxedName(name) === relaxedName(meant) || (nearestName(name, [meant]) === undefined && !isSlip(name, meant)))
      continue;
    if (isWordOf(statement, name) || relaxedName(method.name).endsWith(`by${relaxedName(name)}`)) continue;
    if (isSlip(name, meant) && !reference.isGuarded) {
      const message = `${describeReference(reference)} is no parameter of ${method.label}(${meant}). Did you mean '${meant}'?`;
      const action = `Write ${meant}. If '${name}' is meant, give the parameter that name too.`;
      problems.add(errorAt(reference, 'VERNAL_NO_SUCH_PARAMETER', message, action));
    } else if (isValue) warn(reference, `'${name}' is not the name of ${method.label}'s parameter.`, meant);
  }
}

function checkProperties(
  { method, statement, problems }: Subject,
  type: unknown,
  references: readonly ParameterReference[],
  part: 'name' | 'member',
): void {
  const known = references.length > 0 ? propertiesOf(type) : [];
  for (const reference of references) {
    const name = reference[part];
    if (name === undefined || known.length === 0 || known.includes(name)) continue;
    const isOwnWord = () => reference.isGuarded || isWordOf(statement, name);
    const meant = known.find((it) =>
      relaxedName(it) === relaxedName(name)
        ? !reference.isGuarded && !it.startsWith('_')
        : isSlip(name, it) && !isOwnWord(),
    );
    const { name: owner } = type as { name: string };
    if (meant !== undefined) {
      const message = `'${name}' is no property of ${owner}, which ${method.label} is given. Did you mean '${meant}'?`;
      const action = `Write ${meant}. If '${name}' is meant, give ${owner} that field, with a value.`;
      problems.add(errorAt(reference, 'VERNAL_NO_SUCH_PARAMETER', message, action));
    } else if (!isOwnWord()) {
      warn(reference, `'${name}' is not a property of what ${method.label} is given.`, nearestName(name, known));
    }
  }
}

export function describeReference({ name, kind }: ParameterReference): string {
  return kind === 'expression' ? `'${name}' in an expression` : `${kind === 'placeholder' ? '#' : '$'}{${name}}`;
}

function warn(reference: ParameterReference, doubt: string, meant: string | undefined): void {
  if (meant !== undefined) log.warnAt(reference, `${doubt} Did you mean '${meant}'?`);
}

/** A name that the SQL itself has, as in `pid = #{pid}`, was chosen. */
function isWordOf({ definition }: MappedStatement, name: string): boolean {
  const words = textOf(definition.script).replace(/[#$]\{[^}]*\}|<\w+\s+\w+=("[^"]*"|'[^']*')/g, ' ');
  return words.split(/[^\p{L}\d_]+/u).some((word) => relaxedName(word) === relaxedName(name));
}

function textOf(script: XmlElement | string): string {
  if (typeof script === 'string') return script;
  return script.children.map((node) => (node.kind === 'text' ? node.text : textOf(node))).join(' ');
}
