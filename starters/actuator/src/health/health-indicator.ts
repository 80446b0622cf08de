import type { Health } from './health.js';

/**
 * A bean that feeds `/actuator/health` and readiness. Its id is the bean's name without `HealthIndicator`.
 *
 * @example
 * @Component()
 * class PaymentsHealthIndicator extends HealthIndicator {
 *   async health() {
 *     return (await fetch(PAYMENTS_URL)).ok ? Health.up() : Health.down();
 *   }
 * }
 */
export abstract class HealthIndicator {
  /** To throw, or to pass the time limit, is to be down. `signal` aborts at that limit. */
  abstract health(signal: AbortSignal): Health | Promise<Health>;
}
