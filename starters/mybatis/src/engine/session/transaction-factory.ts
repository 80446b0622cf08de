import type { DataSource } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { ManagedSqlSessionFactory } from './managed-sql-session-factory.js';
import { SqlSessionFactory } from './sql-session-factory.js';

/** Decides who begins and ends the transactions of a factory's sessions. */
export abstract class TransactionFactory {
  abstract createSessionFactory(configuration: MybatisConfiguration, dataSource: DataSource): SqlSessionFactory;
}

/** The default: a session joins the surrounding transaction, and outside one has its own. */
export class SpringManagedTransactionFactory extends TransactionFactory {
  createSessionFactory(configuration: MybatisConfiguration, dataSource: DataSource): SqlSessionFactory {
    return new SqlSessionFactory(configuration, dataSource);
  }
}

/** A session joins the surrounding transaction, and outside one each statement commits by itself. */
export class ManagedTransactionFactory extends TransactionFactory {
  createSessionFactory(configuration: MybatisConfiguration, dataSource: DataSource): SqlSessionFactory {
    return new ManagedSqlSessionFactory(configuration, dataSource);
  }
}

class DetachedSqlSessionFactory extends SqlSessionFactory {
  /** @internal */
  override readonly joinsTransactions = false;
}

/** A session always has its own connection and transaction. A template refuses to run inside a surrounding one. */
export class JdbcTransactionFactory extends TransactionFactory {
  createSessionFactory(configuration: MybatisConfiguration, dataSource: DataSource): SqlSessionFactory {
    return new DetachedSqlSessionFactory(configuration, dataSource);
  }
}
