import type { Health } from './health.js';
import type { HealthIndicator } from './health-indicator.js';

/** After this long, a check is taken to be lost on a dead connection. */
const GIVE_UP_MILLIS = 30_000;

/** Lets probes wait for the check that is under way, so that they do not queue up in a full pool. */
export function sharedCheck(check: () => Promise<Health>): HealthIndicator {
  let running: { result: Promise<Health>; since: number } | undefined;
  return {
    health() {
      if (running && performance.now() - running.since < GIVE_UP_MILLIS) return running.result;
      const result: Promise<Health> = check().finally(() => {
        if (running?.result === result) running = undefined;
      });
      running = { result, since: performance.now() };
      return result;
    },
  };
}
