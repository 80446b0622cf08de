import type { ResultSet } from '../connection/statement-result.js';
import type { Cursor } from './session.js';

/** A cursor over rows that are already in memory, for a statement that the database cannot stream. */
export function bufferedCursor({ columns, rows }: ResultSet, fetchSize: number): Cursor {
  let given = 0;
  return {
    next: async () => (given < rows.length ? { columns, rows: rows.slice(given, (given += fetchSize)) } : undefined),
    close: async () => {},
  };
}
