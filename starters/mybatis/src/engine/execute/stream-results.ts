import type { RowSink } from '../results/result-mapper.js';
import { errorAt } from '../model/place.js';
import type { BoundSql } from '../script/model/sql-source.js';
import type { Channel } from './channel.js';
import type { PreparedSql } from './procedure.js';
import type { Activity } from './statement-failure.js';
import type { StatementPlan } from './statement-plan.js';

export function assertStreamable({ statement: { id, place, definition }, results, callable }: StatementPlan): void {
  if (callable)
    throw errorAt(place, 'VERNAL_BAD_CURSOR', `${id} cannot be a cursor: it is CALLABLE.`, 'Select a list.');
  if (results.hasNestedSelects) {
    const message = `${id} cannot be a cursor: its nested selects would wait for the connection that it holds.`;
    throw errorAt(place, 'VERNAL_BAD_CURSOR', message, 'Use a join with resultOrdered="true", or select a list.');
  }
  if (results.joined && !definition.resultOrdered) {
    const message = `${id} cannot be a cursor: a later row could belong to a result that was already given.`;
    throw errorAt(place, 'VERNAL_BAD_CURSOR', message, 'Order the rows by the parent, and add resultOrdered="true".');
  }
}

/** A cursor that is dropped halfway never reaches its `finally`, so the collector ends its stream. */
const abandoned = new FinalizationRegistry<AsyncIterator<unknown>>((batches) => {
  batches.return?.().catch(() => {});
});

/** It takes a connection at the first `next()`. `pass` is given each batch of results. */
export function streamResults(
  plan: StatementPlan,
  channel: Channel,
  bound: BoundSql,
  pass: (results: unknown[]) => Promise<unknown[]>,
): AsyncIterableIterator<unknown> {
  // At once, so that plugins see the caller's context. A failure waits for the first `next()`.
  const preparing = plan.prepare(channel, bound, 'cursor');
  preparing.catch(() => {});
  const batches = readBatches(plan, channel, preparing, pass);
  const cursor = flatten(batches);
  abandoned.register(cursor, batches);
  return cursor;
}

async function* flatten(batches: AsyncIterable<unknown[]>): AsyncIterableIterator<unknown> {
  for await (const results of batches) for (const result of results) yield result;
}

async function* readBatches(
  plan: StatementPlan,
  channel: Channel,
  preparing: Promise<PreparedSql | undefined>,
  pass: (results: unknown[]) => Promise<unknown[]>,
): AsyncIterableIterator<unknown[]> {
  const prepared = await preparing;
  if (!prepared) return;
  const { sql, values, options } = prepared;
  plan.logStart(sql, values);
  let read: RowSink | undefined;
  let unfinished: unknown[] = [];
  let activity: Activity = 'running the SQL';
  try {
    for await (const { columns, rows } of channel.stream(sql, values, options)) {
      if (rows.length === 0) continue;
      activity = 'mapping the results';
      const results = unfinished.concat((read ??= plan.results.open(columns))(rows));
      // The next batch may hold more rows of the last result.
      unfinished = plan.results.joined ? results.splice(-1) : [];
      yield await pass(results);
      activity = 'running the SQL';
    }
    activity = 'mapping the results';
    if (unfinished.length > 0) yield await pass(unfinished);
  } catch (error) {
    throw plan.failure(error, activity, sql);
  }
}
