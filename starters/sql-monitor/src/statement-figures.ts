import type { StatementSnapshot } from './snapshot.js';

export const BUCKET_MILLIS: readonly number[] = Object.freeze([1, 5, 10, 50, 100, 500, 1000, 5000, 10_000]);

export class StatementFigures {
  readonly #totals = { count: 0, errors: 0, rows: 0, slow: 0, totalMillis: 0, maxMillis: 0 };
  readonly #buckets = BUCKET_MILLIS.map(() => 0);

  add(millis: number, rows: number, failed: boolean, slow: boolean): void {
    const totals = this.#totals;
    totals.count++;
    totals.rows += rows;
    totals.totalMillis += millis;
    if (failed) totals.errors++;
    if (slow) totals.slow++;
    if (millis > totals.maxMillis) totals.maxMillis = millis;
    for (let at = BUCKET_MILLIS.length - 1; at >= 0 && millis <= BUCKET_MILLIS[at]!; at--) this.#buckets[at]!++;
  }

  snapshot(sql: string): StatementSnapshot {
    return { sql, ...this.#totals, buckets: [...this.#buckets] };
  }
}
