import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { frameOf } from '../connection/ambient.js';
import type { DataSource } from '../connection/data-source.js';
import type { StatementResult } from '../connection/statement-result.js';
import { executeStatement, streamStatement } from '../connection/statements.js';
import { type Builder, type ClientClass, loadKnex, type Query, type Runner } from './knex-internals.js';
import { knexResponse, objectsOf } from './knex-response.js';
import { type Container, knexTransaction, type TransactionConfig } from './knex-transaction.js';
import { runnerClass } from './runner-class.js';

const DIALECTS = { mysql: 'mysql', postgresql: 'postgres', sqlite: 'sqlite3' } as const;
const NOTHING: StatementResult = { columns: [], rows: [], affected: 0, generatedKeys: [], moreResults: [] };

/**
 * Knex's dialect writes the SQL, and the data source runs it. Knex copies clients without their constructor, so the
 * data source is in a closure and not in a field.
 */
export function clientClass(dataSource: DataSource): ClientClass {
  const dialect = dataSource.dialect.name;
  const JoiningRunner = runnerClass(dataSource);
  // The data source tells PostgreSQL's operators from placeholders by itself.
  const textOf = (sql: string): string => (dialect === 'postgresql' ? sql.replaceAll('\\?', '?') : sql);
  let QueryBuilder: (new (client: unknown) => Builder) | undefined;

  return class DataSourceClient extends loadKnex(`dialects/${DIALECTS[dialect]}/index`) {
    override queryBuilder(): Builder {
      // A subclass, so that a clone notes its own place too.
      QueryBuilder ??= class extends (super.queryBuilder().constructor as new (client: unknown) => Builder) {
        override builtIn = frameOf(dataSource);
      };
      return new QueryBuilder(this);
    }

    override schemaBuilder(): Builder {
      return Object.assign(super.schemaBuilder(), { builtIn: frameOf(dataSource) });
    }

    override raw(...args: unknown[]): Builder {
      return Object.assign(super.raw(...args), { builtIn: frameOf(dataSource) });
    }

    runner(builder: Builder): Runner {
      return new JoiningRunner(this, builder);
    }

    transaction(container: Container, config: TransactionConfig = {}): Promise<unknown> {
      return knexTransaction(dataSource, this, container, config);
    }

    database(): null {
      return null;
    }

    /** A placeholder: each statement finds its own connection. */
    async acquireConnection(): Promise<object> {
      return {};
    }

    async releaseConnection(): Promise<void> {}

    async query(_connection: unknown, query: Query): Promise<[Query, StatementResult]> {
      if (!query.sql) return [query, NOTHING];
      this.emit('query', { ...query });
      const options = { timeout: query.serverTimeout, generatedKeys: query.method === 'insert' };
      try {
        return [query, await executeStatement(dataSource, textOf(query.sql), query.bindings, options)];
      } catch (error) {
        this.emit('query-error', error, { ...query });
        throw error;
      }
    }

    processResponse([query, result]: [Query, StatementResult], runner: Runner): unknown {
      return knexResponse(dialect, query, result, runner);
    }

    override stream(_: unknown, query: Query, stream: Writable, options?: { fetchSize?: number }): Promise<void> {
      this.emit('query', { ...query });
      const { sql, bindings, timeout } = query;
      const batches = streamStatement(dataSource, textOf(sql), bindings, { timeout, fetchSize: options?.fetchSize });
      return pipeline(async function* () {
        for await (const batch of batches) yield* objectsOf(batch);
      }, stream);
    }
  };
}
