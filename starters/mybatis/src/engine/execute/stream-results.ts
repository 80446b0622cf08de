import type { ResultSet } from '@vernal/starter-jdbc';
import type { RowSink } from '../map/result-mapper.js';
import { errorAt } from '../model/place.js';
import type { BoundSql } from '../script/sql-source.js';
import type { Activity } from './statement-failure.js';
import type { StatementPlan } from './statement-plan.js';

export function assertStreamable({ statement: { id, place, definition }, results }: StatementPlan): void {
  if (results.hasNestedSelects) {
    const message = `${id} cannot be a cursor: its nested selects would wait for the connection that it holds.`;
    throw errorAt(place, 'VERNAL_BAD_CURSOR', message, 'Use a join with resultOrdered="true", or select a list.');
  }
  if (results.joined && !definition.resultOrdered) {
    const message = `${id} cannot be a cursor: a later row could belong to a result that was already given.`;
    throw errorAt(place, 'VERNAL_BAD_CURSOR', message, 'Order the rows by the parent, and add resultOrdered="true".');
  }
}

export async function* streamResults(
  plan: StatementPlan,
  { sql }: BoundSql,
  batches: AsyncIterable<ResultSet>,
): AsyncIterableIterator<unknown> {
  let read: RowSink | undefined;
  let unfinished: unknown[] = [];
  let activity: Activity = 'running the SQL';
  try {
    for await (const { columns, rows } of batches) {
      if (rows.length === 0) continue;
      activity = 'mapping the results';
      const results = unfinished.concat((read ??= plan.results.open(columns))(rows));
      activity = 'running the SQL';
      // The next batch may hold more rows of the last result.
      unfinished = plan.results.joined ? results.splice(-1) : [];
      for (const result of results) yield result;
    }
  } catch (error) {
    throw plan.failure(error, activity, sql);
  }
  yield* unfinished;
}
