import type { ApplicationContext } from '@vernal/core';
import type { Metric } from 'prom-client';
import { sqlMonitorOf } from '../beans/peers.js';
import type { StatementDescriptor } from '../endpoints/descriptors.js';
import { Secrets } from '../secrets/secrets.js';
import type { MeterRegistry } from './meter-registry.js';

interface Sample {
  readonly metricName?: string;
  readonly labels: Record<string, string | number>;
  readonly value: number;
}

type Sampler = (statement: StatementDescriptor, bucketMillis: readonly number[]) => Sample[];

const SECONDS = 'sql_statements_seconds';

/** The SQL monitor has counted already, and prom-client's own classes cannot be given finished buckets. */
export function addMonitorMetrics(registry: MeterRegistry, context: ApplicationContext): void {
  const add = (name: string, type: string, help: string, sampler: Sampler): void => {
    const get = (): object => ({ name, type, help, aggregator: 'sum', values: collect(context, sampler) });
    registry.registerMetric({ name, type, help, get, reset() {} } as unknown as Metric);
  };
  add(SECONDS, 'histogram', 'Time spent in SQL statements', ({ buckets, count, totalMillis }, bucketMillis) => [
    ...bucketMillis.map((millis, index) => bucket(millis / 1000, buckets[index] ?? 0)),
    bucket('+Inf', count),
    { metricName: `${SECONDS}_sum`, labels: {}, value: totalMillis / 1000 },
    { metricName: `${SECONDS}_count`, labels: {}, value: count },
  ]);
  add('sql_statements_errors_total', 'counter', 'Runs that failed', ({ errors }) => [{ labels: {}, value: errors }]);
  add('sql_statements_rows_total', 'counter', 'Rows read or changed', ({ rows }) => [{ labels: {}, value: rows }]);
}

function bucket(le: number | string, value: number): Sample {
  return { metricName: `${SECONDS}_bucket`, labels: { le }, value };
}

function collect(context: ApplicationContext, sampler: Sampler): Sample[] {
  const monitor = sqlMonitorOf(context);
  if (!monitor) return [];
  const snapshot = monitor.snapshot();
  const secrets = new Secrets(context);
  // Masking can make two texts the same, and Prometheus refuses a series that comes twice.
  const bySql = new Map<string, Sample[]>();
  for (const statement of snapshot.statements) {
    const sql = secrets.maskSql(statement.sql, monitor);
    const earlier = bySql.get(sql);
    const samples = sampler(statement, snapshot.bucketMillis).map((sample, index) => ({
      ...sample,
      labels: { sql, ...sample.labels },
      value: sample.value + (earlier?.[index]?.value ?? 0),
    }));
    bySql.set(sql, samples);
  }
  return [...bySql.values()].flat();
}
