import type { AbstractClass } from '@vernal/core/support';
import type { RowBounds } from '../execute/row-bounds.js';
import type { SqlOperations } from '../execute/sql-operations.js';
import { MybatisError } from '../model/mybatis-error.js';
import { Problems } from '../model/problems.js';
import { PageRequest } from '../paging/page-request.js';
import { type BoundMethod, boundMethods } from './bind-mapper.js';
import { flushMethodsOf } from './methods/flush.js';
import { instantiate } from './methods/instantiate.js';

/** Both a session and a template are one. */
type Flushing = SqlOperations & { flushStatements(): Promise<unknown> };

/**
 * An instance of a mapper class whose statement methods run on `session`. It binds the class if that has not been done,
 * and throws whatever is wrong with it.
 */
export function createMapper<T extends object>(type: AbstractClass<T>, session: SqlOperations): T {
  const problems = new Problems();
  const methods = boundMethods(session.configuration, type, problems);
  problems.throwIfAny();
  const mapper = instantiate(type);
  const define = (name: string, value: unknown) =>
    Object.defineProperty(mapper, name, { value, writable: true, configurable: true });
  for (const method of methods) define(method.name, caller(method, session));
  for (const name of flushMethodsOf(type)) define(name, () => (session as Flushing).flushStatements());
  return mapper;
}

function caller(method: BoundMethod, session: SqlOperations): (...args: unknown[]) => unknown {
  // The statement is read on each call, since a reload replaces it.
  const { shape, boundsAt } = method;
  const boundsIn = (args: unknown[]) =>
    boundsAt === undefined ? undefined : ((args[boundsAt] ?? undefined) as RowBounds | undefined);
  switch (shape.kind) {
    case 'one':
      return (...args) => session.selectOne(method.statement, method.toParameter(args));
    case 'many':
      return (...args) => session.selectList(method.statement, method.toParameter(args), boundsIn(args));
    case 'keyed':
      return (...args) =>
        session.selectMap(method.statement, method.toParameter(args), shape.key as string, boundsIn(args));
    case 'cursor':
      return (...args) => session.selectCursor(method.statement, method.toParameter(args));
    case 'paged':
      return async (...args) => {
        const request = args[boundsAt as number];
        if (request instanceof PageRequest)
          return session.selectPage(method.statement, method.toParameter(args), request);
        const message = `${method.label} needs a PageRequest as argument ${Number(boundsAt) + 1}.`;
        const action = "Pass PageRequest.of(page, size). Make it the last parameter, or call it 'pageRequest'.";
        throw new MybatisError('VERNAL_BAD_PAGE_REQUEST', message, { action });
      };
    case 'affected':
      return (...args) => session.update(method.statement, method.toParameter(args));
  }
}
