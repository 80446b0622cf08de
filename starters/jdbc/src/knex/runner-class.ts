import type { DataSource } from '../connection/data-source.js';
import { inChosenFrame } from './choose-frame.js';
import { type Builder, type Client, loadKnex, type Query, type Runner } from './knex-internals.js';
import { mysqlReturning } from './mysql-returning.js';

/** Knex's runner, in the right transaction and with the data source's timeouts. */
export function runnerClass(dataSource: DataSource): new (client: Client, builder: Builder) => Runner {
  const isMysql = dataSource.dialect.name === 'mysql';
  return class JoiningRunner extends loadKnex('execution/runner') {
    override run(): Promise<unknown> {
      const { client, builder } = this;
      return inChosenFrame(dataSource, client.pinned, builder.builtIn, () =>
        isMysql && builder._single?.returning ? mysqlReturning(client, builder, () => super.run()) : super.run(),
      );
    }

    override stream(...args: unknown[]): unknown {
      return inChosenFrame(dataSource, this.client.pinned, this.builder.builtIn, () => super.stream(...args));
    }

    override query(query: Query): Promise<unknown> {
      // Knex takes the database's name from its connection settings, and has none here.
      if (isMysql && query.method === 'columnInfo') {
        query.sql = query.sql.replace('table_schema = ?', 'table_schema = coalesce(?, database())');
      }
      return super.query(query.timeout ? { ...query, timeout: undefined, serverTimeout: query.timeout } : query);
    }
  };
}
