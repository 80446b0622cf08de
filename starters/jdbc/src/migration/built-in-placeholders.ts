import type { Catalog } from './catalog.js';
import { CURRENT_USER } from './flyway-table.js';
import type { HistoryPlaces } from './history-places.js';

const DATABASE = { mysql: 'database()', postgresql: 'current_database()', sqlite: "'main'" };

/** The values of `${flyway:user}` and its kin, but for `filename`. */
export async function builtInPlaceholders(
  { jdbc, dialect }: Catalog,
  places: HistoryPlaces,
): Promise<Record<string, string>> {
  const { rows } = await jdbc.execute(`select ${CURRENT_USER[dialect]}, ${DATABASE[dialect]}`);
  const [user, database] = rows[0] as [string, string | null];
  const now = new Date();
  const localTime = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  return {
    user,
    database: database ?? places.defaultSchema,
    defaultSchema: places.defaultSchema,
    table: places.flyway.name,
    timestamp: localTime.toISOString().slice(0, 19).replace('T', ' '),
    workingDirectory: process.cwd(),
  };
}
