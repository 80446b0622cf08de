import { AutoConfiguration, ConditionalOnMissingBean } from '@vernal/autoconfigure';
import { ApplicationContext, Bean, EnableConfigurationProperties, Inject, Lazy, Order } from '@vernal/core';
import { FastifyPluginBean } from '@vernal/starter-web';
import { httpMetrics } from '../metrics/http-metrics.js';
import { MeterRegistry } from '../metrics/meter-registry.js';
import { MybatisMetrics } from '../metrics/mybatis-metrics.js';
import { promClient } from '../metrics/prom-client.js';
import { PrometheusEndpoint } from '../metrics/prometheus-endpoint.js';
import { ManagementProperties } from '../settings/management-properties.js';
import { ConditionalOnAvailableEndpoint } from './conditional-on-available-endpoint.js';

/** Provides `meterRegistry` to whoever injects it, and measures while `prometheus` is exposed. */
@AutoConfiguration()
@EnableConfigurationProperties(ManagementProperties)
export class MetricsAutoConfiguration {
  /** @internal */
  @Bean({ type: MybatisMetrics })
  @ConditionalOnAvailableEndpoint('prometheus')
  static mybatisMetrics(): MybatisMetrics {
    return new MybatisMetrics();
  }

  /** @internal */
  @Bean({ type: MeterRegistry })
  @Lazy()
  @ConditionalOnMissingBean()
  meterRegistry(@Inject(ManagementProperties) { metrics }: ManagementProperties): MeterRegistry {
    const registry = new (promClient().Registry)();
    registry.setDefaultLabels(metrics.tags);
    return registry;
  }

  /** @internal */
  @Bean({ type: PrometheusEndpoint })
  @ConditionalOnAvailableEndpoint('prometheus')
  @ConditionalOnMissingBean({ name: 'prometheusEndpoint' })
  prometheusEndpoint(
    @Inject(ApplicationContext) context: ApplicationContext,
    @Inject(MeterRegistry) registry: MeterRegistry,
    @Inject(MybatisMetrics) mybatis: MybatisMetrics,
  ): PrometheusEndpoint {
    mybatis.bindTo(registry);
    return new PrometheusEndpoint(context, registry);
  }

  /** @internal */
  @Bean({ type: FastifyPluginBean })
  @Order(Number.MIN_SAFE_INTEGER)
  @ConditionalOnAvailableEndpoint('prometheus')
  httpMetrics(@Inject(MeterRegistry) registry: MeterRegistry): FastifyPluginBean {
    return httpMetrics(registry);
  }
}
