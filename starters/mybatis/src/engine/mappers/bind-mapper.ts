import {
  type AbstractClass,
  type Class,
  describeClass,
  isClass,
  messageOf,
  type VernalError,
} from '@vernal/core/support';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import { MybatisError } from '../model/mybatis-error.js';
import { Problems } from '../model/problems.js';
import { checkReferences } from './check-references.js';
import { checkShapeFits, declaredShape } from './declared-shape.js';
import { statementMethodsOf } from './mapper-methods.js';
import { MapperStatements } from './mapper-statements.js';
import { parameterMaker, parametersOf } from './method-parameters.js';
import type { ResultShape } from './result-shape.js';

/** All that a call needs, worked out beforehand. */
export interface BoundMethod {
  readonly name: string;
  readonly shape: ResultShape;
  readonly statement: MappedStatement;
  readonly toParameter: (args: unknown[]) => unknown;
}

interface Bindings {
  readonly statements: MapperStatements;
  readonly mappers: Map<AbstractClass, readonly BoundMethod[]>;
}

const bindings = new WeakMap<MybatisConfiguration, Bindings>();

/**
 * Adds a mapper's annotated statements to a configuration that already has the mapper files, and checks every method.
 * Binding a class again does nothing.
 *
 * @returns Everything that is wrong with the mapper.
 */
export function bindMapper(configuration: MybatisConfiguration, type: AbstractClass): VernalError[] {
  const problems = new Problems();
  boundMethods(configuration, type, problems);
  return problems.all;
}

export function boundMethods(
  configuration: MybatisConfiguration,
  type: AbstractClass,
  problems: Problems,
): readonly BoundMethod[] {
  let known = bindings.get(configuration);
  if (!known)
    bindings.set(configuration, (known = { statements: new MapperStatements(configuration), mappers: new Map() }));
  const { statements, mappers } = known;
  const methods = mappers.get(type) ?? problems.attempt(() => bind(type, statements, problems)) ?? [];
  if (problems.all.length === 0) mappers.set(type, methods);
  return methods;
}

function bind(type: AbstractClass, statements: MapperStatements, problems: Problems): BoundMethod[] {
  const instance = instantiate(type);
  const namespace = statements.namespaceOf(type);
  return statementMethodsOf(type).flatMap((method) => {
    problems.attempt(() => statements.declare(method, namespace));
    const statement = problems.attempt(() => statements.find(method, namespace));
    const shape = problems.attempt(() => declaredShape(method, instance));
    const parameters = problems.attempt(() => parametersOf(method));
    if (statement && shape) problems.attempt(() => checkShapeFits(method, shape, statement));
    if (statement && parameters) checkReferences(method, parameters, statement, problems);
    if (!statement || !shape || !parameters) return [];
    const toParameter = parameterMaker(parameters, statement);
    return { name: method.name, shape, statement: statement.returning(shape.type), toParameter };
  });
}

export function instantiate<T extends object>(type: AbstractClass<T>): T {
  if (!isClass(type)) {
    throw new MybatisError('VERNAL_INVALID_MAPPER', `A mapper must be a class, not ${typeof type}.`, {
      action: 'Pass the class itself, and check for a cycle of imports.',
    });
  }
  const refuse = (reason: string, cause?: unknown): Error =>
    new MybatisError('VERNAL_INVALID_MAPPER', `${describeClass(type)} cannot be created: ${reason}.`, {
      action: 'Give the mapper a constructor without parameters, or none; put what needs other beans in a service.',
      cause,
    });
  if (type.length > 0) throw refuse('its constructor has parameters');
  try {
    return new (type as Class)() as T;
  } catch (error) {
    throw refuse(messageOf(error), error);
  }
}
