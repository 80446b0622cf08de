export { Endpoint, type EndpointRequest, type EndpointResponse } from './endpoints/endpoint.js';
export { type InfoBuilder, InfoContributor } from './endpoints/info-contributor.js';
export { Health } from './health/health.js';
export { HealthIndicator } from './health/health-indicator.js';
export { MeterRegistry } from './metrics/meter-registry.js';
export { EndpointAutoConfiguration } from './autoconfigure/endpoint-auto-configuration.js';
export { ManagementContextAutoConfiguration } from './autoconfigure/management-context-auto-configuration.js';
export { MetricsAutoConfiguration } from './autoconfigure/metrics-auto-configuration.js';
export { DashboardAutoConfiguration } from './dashboard/dashboard-auto-configuration.js';
