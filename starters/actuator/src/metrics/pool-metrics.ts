import type { ApplicationContext } from '@vernal/core';
import { dataSourcesOf } from '../beans/peers.js';
import type { MeterRegistry } from './meter-registry.js';
import { promClient } from './prom-client.js';

const FIGURES = [
  ['active', 'Connections on loan'],
  ['idle', 'Open connections that are not in use'],
  ['pending', 'Callers that wait for a connection'],
  ['max', 'The size limit of the pool'],
] as const;

export function addPoolMetrics(registry: MeterRegistry, context: ApplicationContext): void {
  const { Gauge } = promClient();
  for (const [figure, help] of FIGURES) {
    new Gauge({
      name: `jdbc_connections_${figure}`,
      help,
      labelNames: ['name'],
      registers: [registry],
      collect() {
        for (const [name, dataSource] of dataSourcesOf(context)) this.set({ name }, dataSource.poolStats()[figure]);
      },
    });
  }
}
