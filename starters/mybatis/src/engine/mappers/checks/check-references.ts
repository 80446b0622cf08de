import { didYouMean, getLogger } from '@vernal/core/support';
import type { MybatisConfiguration } from '../../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../../model/mapped-statement.js';
import { errorAt, type Place } from '../../model/place.js';
import type { Problems } from '../../model/problems.js';
import { splitList } from '../../model/statement-definition.js';
import { checkSpelling, describeReference } from './check-spelling.js';
import { isSlip } from '../../script/paths/is-slip.js';
import type { MapperMethod } from '../methods/mapper-methods.js';
import { type MethodParameters, referencesOf } from '../methods/method-parameters.js';
import { parameterTypesOf } from '../methods/parameter-types.js';

/** Holds each name that a statement reads against its method's parameters. */
export function checkReferences(
  method: MapperMethod,
  parameters: MethodParameters,
  statement: MappedStatement,
  { types, interceptors }: MybatisConfiguration,
  problems: Problems,
): void {
  const { names, positions, isLone, hasRest, boundsAt } = parameters;
  const type = parameterTypesOf(method)[boundsAt === 0 ? 1 : 0];
  const takesAnyName = isLone && !hasRest && type !== Array && type !== Set;
  if (takesAnyName || !isLone) checkSpelling({ method, parameters, statement, problems }, types);
  if (takesAnyName) return;
  const refuse = (place: Place, subject: string, name: string): void => {
    const message = `${subject} is no parameter of ${method.label}(${names.join(', ')}).${didYouMean(name, positions.keys())}`;
    const action =
      names.length === 0
        ? 'Add the parameter to the method.'
        : `Use one of: ${[...positions.keys()].join(', ')}; write a parameter's property as ${names[0]}.${name}.`;
    problems.add(errorAt(place, 'VERNAL_NO_SUCH_PARAMETER', message, action));
  };
  const mayBeSupplied = interceptors.some((plugin) => (statement.kind === 'select' ? plugin.query : plugin.update));
  for (const reference of referencesOf(statement)) {
    // As in MyBatis, a test reads null when there is no parameter at all, and fails on a name that several lack.
    if (names.length === 0 && reference.isGuarded) continue;
    if (positions.has(reference.name)) continue;
    const subject = describeReference(reference);
    if (mayBeSupplied && !names.some((name) => isSlip(reference.name, name))) {
      const doubt = `${subject} is no parameter of ${method.label}(${names.join(', ')}), so a plugin must supply it.`;
      getLogger('vernal.mybatis').warnAt(reference, doubt);
    } else refuse(reference, subject, reference.name);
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
