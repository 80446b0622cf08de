import type { PoolStats } from '@vernal/starter-jdbc';

/** Totals since start-up, which only ever grow. */
export interface StatementSnapshot {
  /** The merged text, or `(other)` for the statements beyond `max-statements`. */
  readonly sql: string;
  /** Runs, failed ones included. */
  readonly count: number;
  readonly errors: number;
  /** Rows read or changed. */
  readonly rows: number;
  readonly slow: number;
  readonly totalMillis: number;
  readonly maxMillis: number;
  /** For each of `bucketMillis`, the runs that took no longer: cumulative, as Prometheus has them. */
  readonly buckets: readonly number[];
}

export interface SqlSnapshot {
  readonly bucketMillis: readonly number[];
  /** The greatest total time first. */
  readonly statements: readonly StatementSnapshot[];
  readonly pools: readonly (PoolStats & { readonly name: string })[];
}
