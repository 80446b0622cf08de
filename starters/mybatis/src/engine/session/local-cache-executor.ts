import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { cacheKey } from '../execute/cache-key.js';
import type { Channel } from '../execute/channel.js';
import type { Executor } from '../execute/executor.js';
import type { RowBounds } from '../execute/row-bounds.js';
import { SimpleExecutor } from '../execute/simple-executor.js';
import { planOf } from '../execute/statement-plan.js';
import type { MappedStatement } from '../model/mapped-statement.js';

const MAX_SELECTS = 256;
const MAX_RESULTS = 10_000;

/** A transaction that the session shares with other code. */
export interface SharedTransaction {
  /** The statements that have reached the connection by another way than the session's channel. */
  countOthers(): number;
  inTurn<T>(act: () => T | Promise<T>): Promise<T>;
}

interface Entry {
  readonly statement: MappedStatement;
  readonly results: readonly unknown[];
}

/** The session cache: a select that is repeated gives the same objects, until anything may have changed them. */
export class LocalCacheExecutor implements Executor {
  readonly #configuration: MybatisConfiguration;
  readonly #executor: SimpleExecutor;
  readonly #sharedTransaction: SharedTransaction | undefined;
  /** Replaced, not emptied, so that a select that was under way fills the old one. */
  #cache: { readonly entries: Map<string, Entry>; results: number } | undefined;
  #others = 0;
  #updating = 0;

  constructor(configuration: MybatisConfiguration, channel: Channel, sharedTransaction?: SharedTransaction) {
    this.#configuration = configuration;
    this.#executor = new SimpleExecutor(configuration, channel);
    this.#sharedTransaction = sharedTransaction;
  }

  clear(): void {
    this.#cache = undefined;
  }

  query<T>(
    statement: MappedStatement,
    parameter: unknown,
    finish: (results: unknown[]) => T,
    bounds?: RowBounds,
  ): Promise<T> {
    const configuration = this.#configuration;
    if (configuration.settings.localCacheScope === 'STATEMENT')
      return this.#executor.query(statement, parameter, finish, bounds);
    const plan = planOf(configuration, statement);
    const bound = plan.bind(parameter);
    const others = this.#sharedTransaction?.countOthers() ?? 0;
    const keeps = this.#updating === 0 && !statement.definition.flushCache;
    const key = keeps ? cacheKey(configuration, statement, parameter, bounds, bound) : undefined;
    if (key === undefined || others !== this.#others) this.clear();
    this.#others = others;
    if (key === undefined) return this.#executor.query(statement, parameter, finish, bounds, bound);

    const cache = (this.#cache ??= { entries: new Map<string, Entry>(), results: 0 });
    const found = cache.entries.get(key);
    if (found?.statement === statement) {
      const answer = (): T => {
        try {
          return finish([...found.results]);
        } catch (error) {
          throw plan.failure(error, 'mapping the results', bound.sql);
        }
      };
      const sharedTransaction = this.#sharedTransaction;
      if (!sharedTransaction) return Promise.resolve(answer());
      // It may have been read by a NESTED call beside this one, which can yet be rolled back.
      return sharedTransaction.inTurn(() =>
        sharedTransaction.countOthers() === others
          ? answer()
          : this.#executor.query(statement, parameter, finish, bounds, bound),
      );
    }
    const keep = (results: unknown[]): T => {
      if (results.length > MAX_RESULTS) return finish(results);
      if (cache.entries.size >= MAX_SELECTS || cache.results + results.length > MAX_RESULTS) {
        cache.entries.clear();
        cache.results = 0;
      }
      cache.entries.set(key, { statement, results: [...results] });
      cache.results += results.length;
      return finish(results);
    };
    return this.#executor.query(statement, parameter, keep, bounds, bound);
  }

  cursor(statement: MappedStatement, parameter: unknown): AsyncIterableIterator<unknown> {
    this.clear();
    return this.#executor.cursor(statement, parameter);
  }

  update(statement: MappedStatement, parameter: unknown): Promise<number> {
    this.clear();
    const updated = this.#executor.update(statement, parameter);
    if (!statement.selectKey && this.#configuration.interceptors.length === 0) return updated;
    // Its SQL is not yet in the connection's line, so a later select could overtake it.
    this.#updating++;
    return updated.finally(() => this.#updating--);
  }
}
