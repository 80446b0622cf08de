import { getLogger, messageOf } from '@vernal/core/support';
import type { History } from './history.js';
import type { HistoryStore } from './history-store.js';
import type { MigrationPlan, Step } from './migration-plan.js';

export function lacksRecords({ steps }: MigrationPlan, history: History): boolean {
  return steps.some((step) => storesThatLack(step, history).length > 0);
}

/** Gives checksums to what version 0.1.0 or knex applied, and tells Flyway's history of it. */
export async function completeRecords({ steps }: MigrationPlan, history: History): Promise<void> {
  try {
    for (const step of steps) {
      for (const store of storesThatLack(step, history)) {
        await store.create();
        await store.finish(step.migration, 0);
      }
    }
  } catch (error) {
    // The database is as the application needs it, and its user may have no right to more.
    getLogger('vernal.jdbc.migration').warn(
      `The history could not be given checksums, so an edited migration would go unnoticed: ${messageOf(error)}`,
    );
  }
}

/** Knex's table is not told what Flyway applied. */
function storesThatLack({ migration, standing, entries }: Step, history: History): HistoryStore[] {
  if (standing !== 'applied') return [];
  return history.storesFor(migration).filter((store) => {
    const own = entries.find((entry) => entry.store === store && entry.success);
    if (store === history.flyway) return !own;
    return own !== undefined && own.checksum === undefined && migration.checksum !== undefined;
  });
}
