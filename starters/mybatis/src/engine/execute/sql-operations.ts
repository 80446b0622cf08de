import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { Page } from '../paging/page.js';
import type { PageRequest } from '../paging/page-request.js';
import type { Executor } from './executor.js';
import { asList, asMap, asOne } from './finishers.js';
import type { RowBounds } from './row-bounds.js';
import { selectPage } from './select-page.js';

/** An id, or a statement that was looked up beforehand: `configuration.getMappedStatement(id).returning(Book)`. */
export type StatementReference = string | MappedStatement;

/** The statements that a session and a template can both run. */
export abstract class SqlOperations {
  readonly configuration: MybatisConfiguration;

  /** @internal */
  constructor(configuration: MybatisConfiguration) {
    this.configuration = configuration;
  }

  /** The only result, or `null`. Several are an error. */
  selectOne<T = unknown>(statement: StatementReference, parameter?: unknown): Promise<T | null> {
    return this.#query(statement, parameter, asOne) as Promise<T | null>;
  }

  selectList<T = unknown>(statement: StatementReference, parameter?: unknown, bounds?: RowBounds): Promise<T[]> {
    return this.#query(statement, parameter, asList, bounds) as Promise<T[]>;
  }

  /** The results under the values of their property `key`. */
  selectMap<K = unknown, T = unknown>(
    statement: StatementReference,
    parameter: unknown,
    key: string,
    bounds?: RowBounds,
  ): Promise<Map<K, T>> {
    return this.#query(statement, parameter, (results) => asMap(results, key), bounds) as Promise<Map<K, T>>;
  }

  /** One page of the results, with their total. The statement needs no `limit` of its own. */
  async selectPage<T = unknown>(
    statement: StatementReference,
    parameter: unknown,
    request: PageRequest,
  ): Promise<Page<T>> {
    const resolved = this.#resolve(statement);
    return selectPage(this.configuration, this.executor(), resolved, parameter, request) as Promise<Page<T>>;
  }

  /** The results one by one, in constant memory. The connection is busy until the loop ends. */
  selectCursor<T = unknown>(statement: StatementReference, parameter?: unknown): AsyncIterableIterator<T> {
    return this.executor().cursor(this.#resolve(statement), parameter) as AsyncIterableIterator<T>;
  }

  /** Gives the number of rows, and writes generated keys into the parameter. */
  insert(statement: StatementReference, parameter?: unknown): Promise<number> {
    return this.update(statement, parameter);
  }

  /** Gives the number of rows matched. */
  update(statement: StatementReference, parameter?: unknown): Promise<number> {
    try {
      return this.executor().update(this.#resolve(statement), parameter);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  /** Gives the number of rows deleted. */
  delete(statement: StatementReference, parameter?: unknown): Promise<number> {
    return this.update(statement, parameter);
  }

  /** @internal The executor for a call that is being made now. */
  protected abstract executor(): Executor;

  // Not `async`, which would add a promise to every call.
  #query(
    statement: StatementReference,
    parameter: unknown,
    finish: (results: unknown[]) => unknown,
    bounds?: RowBounds,
  ): Promise<unknown> {
    try {
      return this.executor().query(this.#resolve(statement), parameter, finish, bounds);
    } catch (error) {
      return Promise.reject(error);
    }
  }

  #resolve(statement: StatementReference): MappedStatement {
    return typeof statement === 'object' ? statement : this.configuration.getMappedStatement(statement);
  }
}
