import { parametersOf } from '@vernal/core/support';
import { findProperty } from '../../expression/read-property.js';
import { isCollection } from '../../expression/value-kinds.js';
import type { MappedStatement } from '../../model/mapped-statement.js';
import { LIST_NAMES, NamedParameters } from '../../script/model/named-parameters.js';
import { PageRequest } from '../../paging/page-request.js';
import type { ParameterReference } from '../../script/model/sql-source.js';
import { type MapperMethod, methodError } from './mapper-methods.js';
import { parameterTypesOf } from './parameter-types.js';

/** How a method's arguments are known to its statement. */
export interface MethodParameters {
  /** A destructured parameter has only its `param1` name. */
  readonly names: readonly string[];
  /** Every name that the statement may use when the arguments go by name. */
  readonly positions: ReadonlyMap<string, number>;
  /** One parameter with no `@Param`: its argument is passed bare. */
  readonly isLone: boolean;
  readonly hasRest: boolean;
  /** The position of the parameter called `rowBounds`, or of the page request, which the statement does not see. */
  readonly boundsAt: number | undefined;
}

type Statement = Pick<MappedStatement, 'sqlSource'> & Partial<Pick<MappedStatement, 'selectKey' | 'definition'>>;

export function methodParameters(method: MapperMethod, isPaged: boolean): MethodParameters {
  const written = parametersOf(method.body);
  const names = written.map(({ name }, at) => method.parameterNames[at] ?? name ?? `param${at + 1}`);
  const hasRest = written.at(-1)?.isRest === true;
  const defaultAt = written.findIndex(({ hasDefault }) => hasDefault);
  if (defaultAt >= 0) {
    const message = `gives '${names[defaultAt]}' a default value, which no call would get: its body is not run.`;
    throw methodError(
      method,
      'VERNAL_INVALID_MAPPER_METHOD',
      message,
      'Put the default in a @Default() method that calls this one.',
    );
  }
  const repeated = names.find((name, at) => names.indexOf(name) !== at);
  if (repeated) {
    throw methodError(method, 'VERNAL_INVALID_MAPPER_METHOD', `has two parameters named '${repeated}'.`, 'Rename one.');
  }
  const rowBoundsAt = names.includes('rowBounds') ? names.indexOf('rowBounds') : undefined;
  const boundsAt = isPaged ? pageRequestAt(method, hasRest ? names.slice(0, -1) : names) : rowBoundsAt;
  if (boundsAt !== undefined) names.splice(boundsAt, 1);
  const isLone = names.length === 1 && !method.parameterNames.some((name, at) => name && at !== boundsAt);
  const positions = new Map(names.map((name, at) => [name, at]));
  const others = [
    ...names.map((_, at) => [`param${at + 1}`, at] as const),
    ...(isLone ? LIST_NAMES.map((name) => [name, 0] as const) : []),
  ];
  for (const [name, at] of others) if (!positions.has(name)) positions.set(name, at);
  return { names, positions, isLone, hasRest, boundsAt };
}

/** By its type where that is known, else by its name, else the last. */
function pageRequestAt(method: MapperMethod, names: readonly string[]): number {
  const types = parameterTypesOf(method);
  const mayBe = (at: number) => at >= 0 && (types[at] === undefined || types[at] === Object);
  const named = [/^(pageRequest|pageable)$/, /^(page|paging)$/].map((it) => names.findIndex((name) => it.test(name)));
  const at = types.includes(PageRequest) ? types.indexOf(PageRequest) : [...named, names.length - 1].find(mayBe);
  if (at !== undefined && !names.includes('rowBounds')) return at;
  const reason = names.includes('rowBounds')
    ? 'takes rowBounds, which paged() cannot use.'
    : 'returns paged(), but takes no PageRequest.';
  throw methodError(method, 'VERNAL_INVALID_MAPPER_METHOD', reason, 'Give it a last parameter of type PageRequest.');
}

export function referencesOf({ sqlSource, selectKey }: Statement): ParameterReference[] {
  return [...sqlSource.references, ...(selectKey?.statement.sqlSource.references ?? [])];
}

/** Whether a statement reads its lone parameter by name, as `#{user.name}`, and in no other way. */
export function readsLoneByName({ names }: MethodParameters, statement: Statement): boolean {
  const references = referencesOf(statement);
  return (
    !statement.sqlSource.isComputed &&
    references.every(({ name }) => name === names[0] || name === 'param1') &&
    (references.some(({ member }) => member !== undefined) ||
      statement.sqlSource.mappings.some(({ typeHandler }) => typeHandler))
  );
}

/** Makes a call's parameter from its arguments. */
export function parameterMaker(parameters: MethodParameters, statement: Statement): (args: unknown[]) => unknown {
  const { names, positions, isLone, hasRest, boundsAt } = parameters;
  if (boundsAt !== undefined) {
    const make = parameterMaker({ ...parameters, boundsAt: undefined }, statement);
    return (args) => make(args.filter((_, at) => at !== boundsAt));
  }
  const [first] = names;
  if (first === undefined) return () => undefined;
  const fixed = names.length - 1;
  if (hasRest)
    return (args) => new NamedParameters(positions, [...names.slice(1).map((_, at) => args[at]), args.slice(fixed)]);
  if (!isLone) {
    return (args) =>
      new NamedParameters(positions, args.length === names.length ? args : names.map((_, at) => args[at]));
  }
  // A provider's text is not known yet.
  if (statement.definition?.sqlSource) return (args) => args[0];
  const byName = readsLoneByName(parameters, statement);
  return (args) => {
    const argument = args[0];
    if (typeof argument !== 'object' || argument === null) return argument;
    const named =
      isCollection(argument) || (byName && !(first in argument) && findProperty(argument, first) === undefined);
    return named ? new NamedParameters(positions, [argument]) : argument;
  };
}
