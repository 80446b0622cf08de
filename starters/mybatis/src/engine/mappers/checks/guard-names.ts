import { getLogger, relaxedName } from '@vernal/core/support';
import { findProperty, isBuiltIn } from '../../expression/read-property.js';
import type { MappedStatement } from '../../model/mapped-statement.js';
import { errorAt } from '../../model/place.js';
import { NamedParameters } from '../../script/model/named-parameters.js';
import type { ParameterReference } from '../../script/model/sql-source.js';
import { isSlip } from '../../script/paths/is-slip.js';
import { type MethodParameters, readsLoneByName, referencesOf } from '../methods/method-parameters.js';

type ParameterMaker = (args: unknown[]) => unknown;
type Guard = (owner: unknown) => void;
type Complain = (reference: ParameterReference, message: string, action: string, isSure: boolean) => void;

const log = getLogger('vernal.mybatis');
/** Keys may come from a request, so there is no end to them. */
const MAX_REMEMBERED_KEYS = 256;

const isRecord = (value: unknown): value is object => value !== null && !isBuiltIn(value);
const lacks = (owner: object, name: string): boolean =>
  !(owner instanceof Map ? owner.has(name) : name in owner) && findProperty(owner, name) === undefined;

/** Adds the checks that only a call's arguments allow: of names that would read null though their value is there. */
export function guardNames(
  make: ParameterMaker,
  label: string,
  parameters: MethodParameters,
  statement: MappedStatement,
): ParameterMaker {
  const references = referencesOf(statement);
  const changesRows = statement.kind === 'update' || statement.kind === 'delete';
  const warned = new Set<ParameterReference>();
  const complain: Complain = (reference, message, action, isSure) => {
    if (isSure) throw errorAt(reference, 'VERNAL_NO_SUCH_PARAMETER', `${label} ${message}`, action);
    if (!warned.has(reference)) log.warnAt(reference, `${label} ${message} ${action}`);
    warned.add(reference);
  };
  const isBare = parameters.isLone && !readsLoneByName(parameters, statement);
  const loneNames = isBare ? new Set([...parameters.names, 'param1']) : [];
  const bareGuards = [
    ...[...loneNames].flatMap((name) => loneNameGuard(name, references, changesRows, complain) ?? []),
    ...(isBare ? keyGuard(references, 'name', changesRows, complain) : []),
  ];
  const memberGuards = [...parameters.positions.keys()].flatMap((name) => {
    const own = references.filter((reference) => reference.name === name);
    return keyGuard(own, 'member', changesRows, complain).map((guard) => ({ name, guard }));
  });
  if (bareGuards.length + memberGuards.length === 0) return make;
  return (args) => {
    const parameter = make(args);
    if (parameter instanceof NamedParameters) for (const { name, guard } of memberGuards) guard(parameter.get(name));
    else for (const guard of bareGuards) guard(parameter);
    return parameter;
  };
}

/** Beside bare names, the parameter's own name is read as one more property of it. */
function loneNameGuard(
  name: string,
  references: readonly ParameterReference[],
  changesRows: boolean,
  complain: Complain,
): Guard | undefined {
  const own = references.filter((reference) => reference.name === name);
  const [first] = own;
  if (!first) return undefined;
  const isOnlyTested = own.every(({ kind, member }) => kind === 'expression' && member === undefined);
  const action = `Write '${name}.' before every property, or before none. If '${name}' is a property, pass it as null.`;
  const reason = `reads '${name}' as a property of its argument, which has none`;
  return (owner) => {
    if (!(isRecord(owner) || owner instanceof Map) || !lacks(owner, name)) return;
    const missed = own.find(({ member }) => member !== undefined && findProperty(owner, member) != null);
    if (missed) complain(missed, `${reason}, so '${name}.${missed.member}' would be null.`, action, true);
    else if (isOnlyTested) complain(first, `${reason}, so its test sees null.`, action, changesRows);
  };
}

/** Finds a key that nothing reads, and that is nearly the name which a test misses. */
function keyGuard(
  references: readonly ParameterReference[],
  part: 'name' | 'member',
  changesRows: boolean,
  complain: Complain,
): Guard[] {
  const tested = references.filter((reference) => reference.kind === 'expression' && reference[part] !== undefined);
  if (tested.length === 0) return [];
  const harmless = new Set(references.map((reference) => reference[part]));
  const checkKey = (owner: object, key: string): void => {
    const isRespelt = (name: string) => relaxedName(name) === relaxedName(key) && !key.startsWith('_');
    const near = tested.filter(({ [part]: name = '' }) => isRespelt(name) || isSlip(name, key));
    if (near.length === 0 && harmless.size < MAX_REMEMBERED_KEYS) harmless.add(key);
    for (const reference of near) {
      const { [part]: name = '' } = reference;
      if (!lacks(owner, name) || findProperty(owner, key) == null) continue;
      const message = `tests '${name}', which is null: its argument has '${key}' instead.`;
      const action = `Spell the two alike. If they are different things, pass '${name}' as null.`;
      complain(reference, message, action, changesRows && isRespelt(name));
    }
  };
  return [
    (owner) => {
      if (isRecord(owner)) for (const key in owner) if (!harmless.has(key)) checkKey(owner, key);
    },
  ];
}
