import type { MappedStatement } from '../model/mapped-statement.js';
import type { QueryBounds } from './row-bounds.js';

/** Runs statements. Whatever adds to that wraps an executor, and so costs nothing where it is not wanted. */
export interface Executor {
  /** `finish` shapes the list within the same promise. */
  query<T>(
    statement: MappedStatement,
    parameter: unknown,
    finish: (results: unknown[]) => T,
    bounds?: QueryBounds,
  ): Promise<T>;
  cursor(statement: MappedStatement, parameter: unknown): AsyncIterableIterator<unknown>;
  update(statement: MappedStatement, parameter: unknown): Promise<number>;
}
