import type { ResultSet, StatementResult } from '@vernal/starter-jdbc';

export type Recorder = (sql: string, millis: number, rows: number, failed: boolean) => void;

/** The start is passed in because SQLite has done its work by the time that there is a promise. */
export function measureStatement(
  record: Recorder,
  sql: string,
  started: number,
  running: Promise<StatementResult>,
): Promise<StatementResult> {
  return running.then(
    (result) => {
      record(sql, performance.now() - started, result.rows.length || result.affected, false);
      return result;
    },
    (error: unknown) => {
      record(sql, performance.now() - started, 0, true);
      throw error;
    },
  );
}

/** Only the waits for batches are timed, and not what the reader does between them. */
export async function* measureStream(
  record: Recorder,
  sql: string,
  batches: AsyncIterable<ResultSet>,
): AsyncIterableIterator<ResultSet> {
  let millis = 0;
  let rows = 0;
  let failed = false;
  let started = performance.now();
  try {
    for await (const batch of batches) {
      millis += performance.now() - started;
      rows += batch.rows.length;
      try {
        yield batch;
      } finally {
        started = performance.now();
      }
    }
  } catch (error) {
    failed = true;
    throw error;
  } finally {
    record(sql, millis + performance.now() - started, rows, failed);
  }
}
