import { Health } from './health.js';
import type { HealthIndicator } from './health-indicator.js';

/** Never rejects, and never takes longer than `timeout` milliseconds. */
export async function runCheck(indicator: HealthIndicator, timeout: number): Promise<Health> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<Health>((resolve) => {
    timer = setTimeout(() => {
      resolve(Health.down({ error: `No answer within ${timeout} ms` }));
      controller.abort();
    }, timeout);
  });
  try {
    const health: Partial<Health> | undefined = await Promise.race([late, indicator.health(controller.signal)]);
    if (typeof health?.status !== 'string') return Health.down({ error: 'health() did not return a Health' });
    return new Health(health.status, health.details);
  } catch (error) {
    return Health.down({ error });
  } finally {
    clearTimeout(timer);
  }
}
