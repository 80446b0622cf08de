import type { DataSource } from '@vernal/starter-jdbc';
import { type CommitMode, NamespaceCaching } from '../cache/namespace-caching.js';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { Batch, type BatchResult } from '../execute/batch.js';
import type { Channel } from '../execute/channel.js';
import type { Executor } from '../execute/executor.js';
import { withPlugins } from '../execute/with-plugins.js';
import type { ExecutorType } from '../model/settings.js';
import { LocalCacheExecutor, type SharedTransaction } from './local-cache-executor.js';

export interface Participant {
  readonly configuration: MybatisConfiguration;
  readonly dataSource: DataSource;
  readonly joinsTransactions?: boolean;
}

/**
 * What one session keeps: its cache, its batch, and what it has yet to publish to the namespace caches. REUSE needs
 * nothing of its own, since every connection keeps its statements prepared.
 */
export class SessionState {
  readonly executorType: ExecutorType;
  readonly caching: NamespaceCaching;
  readonly #configuration: MybatisConfiguration;
  readonly #local: LocalCacheExecutor;
  readonly #batch: Batch | undefined;
  /** Updates run at once, as no flush is to come. */
  #draining = false;

  constructor(
    { configuration, dataSource }: Participant,
    executorType: ExecutorType,
    channel: Channel,
    mode: CommitMode,
    sharedTransaction?: SharedTransaction,
  ) {
    this.executorType = executorType;
    this.#local = new LocalCacheExecutor(configuration, channel, sharedTransaction);
    const batch = (this.#batch = executorType === 'BATCH' ? new Batch(configuration, channel) : undefined);
    const executor = batch ? this.#batching(batch, sharedTransaction) : this.#local;
    this.caching = new NamespaceCaching(configuration, dataSource, executor, mode);
    this.#configuration = configuration;
  }

  get executor(): Executor {
    return withPlugins(this.#configuration, this.caching.executor);
  }

  async flush(): Promise<BatchResult[]> {
    return (await this.#batch?.flush()) ?? [];
  }

  /** The last flush before a commit that is not the session's to make. */
  drain(): Promise<unknown> {
    this.#draining = true;
    return this.flush();
  }

  clearCache(): void {
    this.#local.clear();
  }

  /** Forgets what was read, and drops the updates that wait. */
  async discard(): Promise<void> {
    this.#local.clear();
    await this.#batch?.discard();
  }

  #batching(batch: Batch, sharedTransaction: SharedTransaction | undefined): Executor {
    const local = this.#local;
    return {
      query: (...call) => (batch.idle ? local.query(...call) : batch.flush().then(() => local.query(...call))),
      cursor: (statement, parameter) => afterFlush(batch, local.cursor(statement, parameter)),
      update: (statement, parameter) => {
        if (this.#draining) return batch.flush().then(() => local.update(statement, parameter));
        const add = () => (local.clear(), batch.add(statement, parameter));
        return sharedTransaction ? sharedTransaction.inTurn(add) : add();
      },
    };
  }
}

async function* afterFlush<T>(batch: Batch, cursor: AsyncIterable<T>): AsyncIterableIterator<T> {
  await batch.flush();
  yield* cursor;
}
