import type { ExecutorType } from '../model/settings.js';
import type { SessionOptions, SqlSession } from './sql-session.js';
import { SqlSessionFactory } from './sql-session-factory.js';

/** For `<transactionManager type="MANAGED">`: a session joins the surrounding transaction, and never begins one. */
export class ManagedSqlSessionFactory extends SqlSessionFactory {
  override openSession(options: SessionOptions | boolean | ExecutorType = {}): SqlSession {
    if (typeof options === 'boolean') return super.openSession(true);
    return super.openSession({
      ...(typeof options === 'string' ? { executorType: options } : options),
      autoCommit: true,
    });
  }
}
