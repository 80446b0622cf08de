import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { cacheKey } from '../execute/cache-key.js';
import type { Executor } from '../execute/executor.js';
import { asList } from '../execute/finishers.js';
import type { RowBounds } from '../execute/row-bounds.js';
import { statementFailure } from '../execute/statement-failure.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { CacheTransaction } from './cache-transaction.js';
import { CachedStatement } from './cached-statement.js';
import { holdParameter } from './hold-parameter.js';

/** Answers selects from their namespace's cache, and tells that cache of writes. */
export class CachingExecutor implements Executor {
  readonly #configuration: MybatisConfiguration;
  readonly #next: Executor;
  readonly #transaction: () => CacheTransaction;

  constructor(configuration: MybatisConfiguration, next: Executor, transaction: () => CacheTransaction) {
    this.#configuration = configuration;
    this.#next = next;
    this.#transaction = transaction;
  }

  query<T>(
    statement: MappedStatement,
    parameter: unknown,
    finish: (results: unknown[]) => T,
    bounds?: RowBounds,
  ): Promise<T> {
    const cached = CachedStatement.of(this.#configuration, statement);
    const transaction = this.#transaction();
    if (cached?.flushes) {
      const asCalled = holdParameter(parameter);
      return transaction.write(cached.cache, () =>
        asCalled(() => this.#next.query(statement, parameter, finish, bounds)),
      );
    }
    const keyNow = () => cacheKey(this.#configuration, statement, parameter, bounds);
    const key = cached?.stored && !transaction.hasWritten(cached.cache) ? keyNow() : undefined;
    if (!cached || key === undefined) {
      transaction.connected = true;
      return this.#next.query(statement, parameter, finish, bounds);
    }
    const asCalled = holdParameter(parameter);
    const load = () => asCalled(() => this.#next.query(statement, parameter, asList, bounds) as Promise<unknown[]>);
    return cached.read(transaction, { key, keyNow: () => asCalled(keyNow), load }).then((results) => {
      try {
        return finish(results);
      } catch (error) {
        throw statementFailure(error, statement, 'mapping the results');
      }
    });
  }

  cursor(statement: MappedStatement, parameter: unknown): AsyncIterableIterator<unknown> {
    const cached = CachedStatement.of(this.#configuration, statement);
    const transaction = this.#transaction();
    const results = this.#next.cursor(statement, parameter);
    transaction.connected = true;
    if (!cached?.flushes) return results;
    return (async function* () {
      const flush = () => transaction.write(cached.cache, async () => {});
      await flush();
      try {
        yield* results;
      } finally {
        await flush();
      }
    })();
  }

  update(statement: MappedStatement, parameter: unknown): Promise<number> {
    const cached = CachedStatement.of(this.#configuration, statement);
    const run = () => this.#next.update(statement, parameter);
    if (!cached?.flushes) return this.#transaction().write(undefined, run);
    const asCalled = holdParameter(parameter);
    return this.#transaction().write(cached.cache, () => asCalled(run));
  }
}
