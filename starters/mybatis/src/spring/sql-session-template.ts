import { currentTransaction } from '@vernal/starter-jdbc';
import { NamespaceCaching } from '../engine/cache/namespace-caching.js';
import { checkExecutorType } from '../engine/configuration/read-settings.js';
import type { BatchResult } from '../engine/execute/batch.js';
import { AmbientChannel } from '../engine/execute/channel.js';
import type { Executor } from '../engine/execute/executor.js';
import { SimpleExecutor } from '../engine/execute/simple-executor.js';
import { withPlugins } from '../engine/execute/with-plugins.js';
import { MybatisError } from '../engine/model/mybatis-error.js';
import type { ExecutorType } from '../engine/model/settings.js';
import { joinTransaction } from '../engine/session/join-transaction.js';
import { MapperSource } from '../engine/session/mapper-source.js';
import type { SessionState } from '../engine/session/session-state.js';
import type { SqlSessionFactory } from '../engine/session/sql-session-factory.js';

/**
 * Runs statements in the caller's transaction; outside one, each commits by itself. It is safe to share.
 *
 * @example
 * const template = new SqlSessionTemplate(sqlSessionFactory);
 * const books = await template.selectList('shop.BookMapper.search', { title: 'Emma' });
 */
export class SqlSessionTemplate extends MapperSource {
  readonly sqlSessionFactory: SqlSessionFactory;
  readonly executorType: ExecutorType;
  /** For calls outside a transaction, which keep nothing. */
  readonly #stateless: NamespaceCaching;

  constructor(
    sqlSessionFactory: SqlSessionFactory,
    executorType = sqlSessionFactory.configuration.settings.defaultExecutorType,
  ) {
    const { configuration, dataSource } = sqlSessionFactory;
    super(configuration);
    this.sqlSessionFactory = sqlSessionFactory;
    this.executorType = executorType;
    checkExecutorType(this.executorType);
    const executor = new SimpleExecutor(configuration, new AmbientChannel(dataSource));
    this.#stateless = new NamespaceCaching(configuration, dataSource, executor, 'template');
  }

  /** Runs the updates that a BATCH template holds for the current transaction. Outside one, it holds none. */
  async flushStatements(): Promise<BatchResult[]> {
    return this.#state()?.flush() ?? [];
  }

  /** Forgets what was read in the current transaction. */
  clearCache(): void {
    this.#state()?.clearCache();
  }

  /** Always refused: the surrounding transaction decides. */
  commit(): never {
    throw manual('commit');
  }

  /** Always refused: the surrounding transaction decides. */
  rollback(): never {
    throw manual('rollback');
  }

  /** Always refused: a template holds nothing that needs closing. */
  close(): never {
    throw manual('close');
  }

  /** The container disposes of a bean by this in preference to `close`. */
  async [Symbol.asyncDispose](): Promise<void> {}

  /** @internal */
  protected executor(): Executor {
    return this.#state()?.executor ?? withPlugins(this.configuration, this.#stateless.executor);
  }

  #state(): SessionState | undefined {
    const transaction = currentTransaction(this.sqlSessionFactory.dataSource);
    return transaction && joinTransaction(transaction, this.sqlSessionFactory, this.executorType);
  }
}

function manual(operation: string): Error {
  return new MybatisError('VERNAL_MANAGED_SESSION', `${operation}() cannot be called on a SqlSessionTemplate.`, {
    action: 'Use @Transactional, or open a session of your own with SqlSessionFactory.openSession().',
  });
}
