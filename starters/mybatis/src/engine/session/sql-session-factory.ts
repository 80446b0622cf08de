import type { DataSource } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { checkExecutorType } from '../configuration/read-settings.js';
import { MybatisError } from '../model/mybatis-error.js';
import type { ExecutorType } from '../model/settings.js';
import { SessionChannel } from './session-channel.js';
import { type SessionOptions, SqlSession } from './sql-session.js';

/**
 * A configuration joined to a database.
 *
 * @example
 * const session = new SqlSessionFactory(configuration, dataSource).openSession();
 * try {
 *   await session.insert('shop.BookMapper.insert', book);
 *   await session.commit();
 * } finally {
 *   await session.close();
 * }
 */
export class SqlSessionFactory {
  readonly configuration: MybatisConfiguration;
  readonly dataSource: DataSource;
  /** @internal Whether a session takes part in the caller's transaction. */
  readonly joinsTransactions: boolean = true;

  constructor(configuration: MybatisConfiguration, dataSource: DataSource) {
    this.configuration = configuration;
    this.dataSource = dataSource;
    configuration.logWarnings();
  }

  /** `true` is short for `{ autoCommit: true }`, and a name for `{ executorType }`. No connection is taken before the first statement. */
  openSession(options: SessionOptions | boolean | ExecutorType = {}): SqlSession {
    const {
      autoCommit,
      isolation,
      executorType = this.configuration.settings.defaultExecutorType,
    }: SessionOptions = typeof options === 'object'
      ? options
      : typeof options === 'boolean'
        ? { autoCommit: options }
        : { executorType: options };
    checkExecutorType(executorType);
    if (autoCommit && isolation !== undefined) {
      throw new MybatisError('VERNAL_BAD_MYBATIS_SETTING', 'A session with autoCommit cannot have an isolation.', {
        action: 'Leave one of the two out.',
      });
    }
    return new SqlSession(
      this,
      executorType,
      new SessionChannel(this.dataSource, autoCommit ? undefined : { isolation }, this.joinsTransactions),
    );
  }
}
