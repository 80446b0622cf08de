import { currentTransaction, type DataSource } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { Executor } from '../execute/executor.js';
import { CacheTransaction } from './cache-transaction.js';
import { CachingExecutor } from './caching-executor.js';
import { joinTransaction } from './join-transaction.js';

/**
 * When writes outside a surrounding transaction reach other connections: as each ends (`template`, `autoCommit`), at
 * some flush before the session ends its work (`autoCommitBatch`), or at the session's commit (`transaction`).
 */
export type CommitMode = 'template' | 'autoCommit' | 'autoCommitBatch' | 'transaction';

/** Puts the namespace caches in front of a session's or a template's executor. */
export class NamespaceCaching {
  readonly #configuration: MybatisConfiguration;
  readonly #dataSource: DataSource;
  readonly #plain: Executor;
  readonly #mode: CommitMode;
  #caching: Executor | undefined;
  #own: CacheTransaction | undefined;
  /** Statements ran before any cache was declared, so nobody knows when their transaction began. */
  #ranUncached = false;

  constructor(configuration: MybatisConfiguration, dataSource: DataSource, executor: Executor, mode: CommitMode) {
    this.#configuration = configuration;
    this.#dataSource = dataSource;
    this.#plain = executor;
    this.#mode = mode;
  }

  /** The very executor that was given, while no cache is declared. Read it for each call: a mapper class may add one. */
  get executor(): Executor {
    if (this.#configuration.caches.inUse) {
      return (this.#caching ??= new CachingExecutor(this.#configuration, this.#plain, () => this.#transaction()));
    }
    this.#ranUncached = true;
    return this.#plain;
  }

  /** `commit` commits the session's connection. If this fails, roll that back. */
  async commit(commit: () => Promise<void>): Promise<void> {
    const own = this.#take();
    if (!own) return commit();
    let committed = false;
    try {
      await own.prepare();
      await commit();
      committed = true;
    } finally {
      await own.end(committed);
    }
  }

  /** After the session's connection has been rolled back or closed. */
  async rollback(): Promise<void> {
    await this.#take()?.end(false);
  }

  #take(): CacheTransaction | undefined {
    const own = this.#own;
    this.#own = undefined;
    this.#ranUncached = false;
    return own;
  }

  /** A session that holds a connection keeps to it, even inside a surrounding transaction. */
  #transaction(): CacheTransaction {
    const surrounding = this.#own?.connected ? undefined : currentTransaction(this.#dataSource);
    if (surrounding) return joinTransaction(surrounding);
    if (this.#mode === 'template') return this.#begin();
    return (this.#own ??= this.#begin());
  }

  #begin(): CacheTransaction {
    const began = this.#ranUncached ? -Infinity : performance.now();
    return new CacheTransaction({
      // A template's call has no snapshot and no session cache: it reads after it has learnt the generation.
      since: this.#mode === 'template' ? Infinity : began,
      reads: this.#mode === 'transaction' ? 'onCommit' : 'atOnce',
      writes: this.#mode === 'transaction' ? 'onCommit' : this.#mode === 'autoCommitBatch' ? 'anyTime' : 'atOnce',
    });
  }
}
