import { BeanPostProcessor } from '@vernal/core';
import type { Interceptor, SqlSessionFactory } from '@vernal/starter-mybatis';
import type { Histogram } from 'prom-client';
import { hasMembers } from '../beans/find-created.js';
import type { MeterRegistry } from './meter-registry.js';
import { BUCKETS, promClient } from './prom-client.js';

/** Times, by id, the statements of each MyBatis factory whose data source the SQL monitor does not watch. */
export class MybatisMetrics extends BeanPostProcessor {
  #seconds: Histogram | undefined;

  readonly #plugin: Interceptor = {
    // It only watches, so selects may still be cached.
    cacheKey: () => '',
    statement: async ({ statement, deferred, proceed }) => {
      const stop = deferred ? undefined : this.#seconds?.startTimer({ id: statement.id });
      let outcome = 'ERROR';
      try {
        const result = await proceed();
        outcome = 'SUCCESS';
        return result;
      } finally {
        stop?.({ outcome });
      }
    },
  };

  /** Given later, since a post-processor is created before the user's registry can be. */
  bindTo(registry: MeterRegistry): void {
    this.#seconds = new (promClient().Histogram)({
      name: 'mybatis_statements_seconds',
      help: 'Time spent in the SQL of mapped statements',
      labelNames: ['id', 'outcome'],
      buckets: BUCKETS,
      registers: [registry],
    });
  }

  override postProcessAfterInitialization(bean: unknown): unknown {
    if (!hasMembers<SqlSessionFactory>(bean, ['openSession', 'configuration', 'dataSource'])) return bean;
    const { configuration, dataSource } = bean;
    if (!hasMembers<typeof configuration>(configuration, ['addInterceptor'])) return bean;
    if (!dataSource.isMonitored && !configuration.interceptors.includes(this.#plugin))
      configuration.addInterceptor(this.#plugin);
    return bean;
  }
}
