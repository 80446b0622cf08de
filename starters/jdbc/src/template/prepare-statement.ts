import type { DataSource } from '../connection/data-source.js';
import type { DialectName } from '../connection/dialect.js';
import type { Connection } from '../connection/connection.js';
import { NumberedSql } from '../postgresql/numbered-sql.js';
import { splitScript } from '../sql/split-script.js';
import { SqlLexer } from '../sql/sql-lexer.js';
import { StatementPlan } from '../sql/statement-plan.js';

const PREPARERS: Record<DialectName, (connection: Connection, plan: StatementPlan) => Promise<unknown>> = {
  async mysql(connection, { text }) {
    await connection.execute('set @vernal_trial = ?', [text]);
    await connection.execute('prepare vernal_trial from @vernal_trial');
    await connection.execute('deallocate prepare vernal_trial');
  },
  async postgresql(connection, plan) {
    await connection.execute(`prepare vernal_trial as ${new NumberedSql(plan).text()}`);
    await connection.execute('deallocate vernal_trial');
  },
  sqlite: (connection, { text, placeholders }) =>
    connection.execute(`explain ${text}`, Array(placeholders.length).fill(null)),
};

/**
 * Has the database parse SQL and look up its tables and columns, without running it. It rejects as running it would.
 * Only queries and changes of rows can be tried: with anything else in the text, such as DDL or a call, it gives false.
 *
 * @example
 * await prepareStatement(dataSource, 'delete from books where id = ?');
 */
export async function prepareStatement(dataSource: DataSource, sql: string): Promise<boolean> {
  const { name } = dataSource.dialect;
  const plans = splitScript(sql, name).map((part) => new StatementPlan(part.sql, SqlLexer.of(name)));
  if (plans.length === 0 || plans.some(({ handlesRows, verb }) => !handlesRows || verb === 'call')) return false;
  const connection = await dataSource.getConnection();
  try {
    for (const plan of plans) await PREPARERS[name](connection, plan);
    return true;
  } finally {
    connection.release();
  }
}
