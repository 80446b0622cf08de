import { checkExecutorType } from '../engine/configuration/read-settings.js';
import { ambientChannel } from '../engine/execute/channel.js';
import type { Executor } from '../engine/execute/executor.js';
import { SimpleExecutor } from '../engine/execute/simple-executor.js';
import { MybatisError } from '../engine/model/mybatis-error.js';
import type { ExecutorType } from '../engine/model/settings.js';
import { MapperSource } from '../engine/session/mapper-source.js';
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
  readonly #executor: Executor;

  constructor(sqlSessionFactory: SqlSessionFactory, executorType?: ExecutorType) {
    const { configuration, dataSource } = sqlSessionFactory;
    super(configuration);
    this.sqlSessionFactory = sqlSessionFactory;
    this.executorType = executorType ?? configuration.settings.defaultExecutorType;
    checkExecutorType(this.executorType);
    this.#executor = new SimpleExecutor(configuration, ambientChannel(dataSource));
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

  protected executor(): Executor {
    return this.#executor;
  }
}

function manual(operation: string): Error {
  return new MybatisError('VERNAL_MANAGED_SESSION', `${operation}() cannot be called on a SqlSessionTemplate.`, {
    action: 'Use @Transactional, or open a session of your own with SqlSessionFactory.openSession().',
  });
}
