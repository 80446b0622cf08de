import type { ApplicationContext } from '@vernal/core';
import { Endpoint, type EndpointResponse } from '../endpoints/endpoint.js';
import type { MeterRegistry } from './meter-registry.js';
import { addMonitorMetrics } from './monitor-metrics.js';
import { addPoolMetrics } from './pool-metrics.js';

export class PrometheusEndpoint extends Endpoint {
  readonly id = 'prometheus';
  readonly #registry: MeterRegistry;

  constructor(context: ApplicationContext, registry: MeterRegistry) {
    super();
    this.#registry = registry;
    addPoolMetrics(registry, context);
    addMonitorMetrics(registry, context);
  }

  async read(): Promise<EndpointResponse> {
    return { body: await this.#registry.metrics(), headers: { 'content-type': this.#registry.contentType } };
  }
}
