import type { DialectName } from '../connection/dialect.js';
import type { ResultSet, StatementResult } from '../connection/statement-result.js';
import type { Query, Runner } from './knex-internals.js';

type RowObject = Record<string, unknown>;

export function objectsOf({ columns, rows }: ResultSet): RowObject[] {
  return rows.map((row) => Object.fromEntries(columns.map(({ name }, index) => [name, row[index]])));
}

/** What awaiting a builder gives. */
export function knexResponse(dialect: DialectName, query: Query, result: StatementResult, runner: Runner): unknown {
  const rows = objectsOf(result);
  const hasRows = result.columns.length > 0;
  if (query.output) return query.output.call(runner, dialect === 'postgresql' ? { rows } : rows, result.columns);
  switch (query.method) {
    case 'select':
      return rows;
    case 'first':
      return rows[0];
    case 'pluck':
      return rows.map((row) => row[query.pluck!]);
    case 'insert':
      return hasRows ? rows : result.generatedKeys.map(([key]) => key);
    case 'update':
    case 'del':
    case 'counter':
      return hasRows ? rows : result.affected;
    default:
      return driverShape(dialect, result, rows);
  }
}

/** Code written for knex expects `raw` to give what the driver does. */
function driverShape(dialect: DialectName, { columns, affected }: StatementResult, rows: RowObject[]): unknown {
  const hasRows = columns.length > 0;
  if (dialect === 'postgresql') return { rows, rowCount: hasRows ? rows.length : affected, fields: columns };
  if (dialect === 'mysql') return hasRows ? [rows, columns] : [{ affectedRows: affected }, undefined];
  return hasRows ? rows : { changes: affected };
}
