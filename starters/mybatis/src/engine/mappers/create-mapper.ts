import type { AbstractClass } from '@vernal/core/support';
import type { SqlOperations } from '../execute/sql-operations.js';
import { Problems } from '../model/problems.js';
import { type BoundMethod, boundMethods, instantiate } from './bind-mapper.js';

/**
 * An instance of a mapper class whose statement methods run on `session`. It binds the class if that has not been done,
 * and throws what {@link bindMapper} would list.
 */
export function createMapper<T extends object>(type: AbstractClass<T>, session: SqlOperations): T {
  const problems = new Problems();
  const methods = boundMethods(session.configuration, type, problems);
  problems.throwIfAny();
  const mapper = instantiate(type);
  for (const method of methods) {
    Object.defineProperty(mapper, method.name, { value: caller(method, session), writable: true, configurable: true });
  }
  return mapper;
}

function caller(
  { shape, statement, toParameter }: BoundMethod,
  session: SqlOperations,
): (...args: unknown[]) => unknown {
  switch (shape.kind) {
    case 'one':
      return (...args) => session.selectOne(statement, toParameter(args));
    case 'many':
      return (...args) => session.selectList(statement, toParameter(args));
    case 'keyed':
      return (...args) => session.selectMap(statement, toParameter(args), shape.key as string);
    case 'cursor':
      return (...args) => session.selectCursor(statement, toParameter(args));
    case 'affected':
      return (...args) => session.update(statement, toParameter(args));
  }
}
