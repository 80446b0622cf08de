import type { History } from './history.js';
import type { HistoryEntry } from './history-store.js';
import { matchHistory } from './match-history.js';
import type { Migration } from './migration.js';
import { Version } from './version.js';

/** How a file stands to the history. */
export type Standing =
  | 'applied'
  | 'baselined'
  | 'edited'
  | 'renamed'
  /** Another name and another content have its version. */
  | 'replaced'
  /** It was applied under another version. */
  | 'renumbered'
  | 'failed'
  | 'pending'
  /** A repeatable script that has changed since it last ran. */
  | 'outdated'
  /** It is pending, and a later version has been applied. */
  | 'out of order'
  | 'above target'
  | 'empty';

export interface Step {
  readonly migration: Migration;
  readonly standing: Standing;
  readonly entries: readonly HistoryEntry[];
}

/** The files beside the history. */
export interface MigrationPlan {
  readonly steps: readonly Step[];
  /** Entries for which there is no file. */
  readonly orphans: readonly HistoryEntry[];
  /** An orphan above this comes from a newer release of the application. */
  readonly latestFile: Version | undefined;
}

/** `target` is the last version that may run. `baseline` is one that is yet to be written. */
export function planMigrations(
  migrations: readonly Migration[],
  history: History,
  target: Version | undefined,
  baseline: Version | undefined = history.flyway.baseline,
): MigrationPlan {
  const { entriesOf, orphans } = matchHistory(migrations, history.entries);
  const latest = latestApplied(history);
  const standingOfNew = (migration: Migration): Standing => {
    const { version, hasUniqueVersion } = migration.file;
    const isAtMost = (limit: Version | undefined): boolean => !!version && !!limit && version.compare(limit) <= 0;
    // A baseline says nothing of modules that are numbered in knex's way.
    if (isAtMost(baseline) && (hasUniqueVersion || migration.isSql)) return 'baselined';
    if (version && target && !isAtMost(target)) return 'above target';
    if (migration.isEmpty) return 'empty';
    return hasUniqueVersion && isAtMost(latest) ? 'out of order' : 'pending';
  };
  const steps = migrations.map((migration) => {
    const entries = entriesOf.get(migration)!;
    return {
      migration,
      entries,
      standing: entries.length > 0 ? standingOfKnown(migration, entries, baseline) : standingOfNew(migration),
    };
  });
  const withoutFile = [
    ...orphans,
    ...steps.flatMap(({ standing, entries }) => (standing === 'replaced' ? entries : [])),
  ];
  return {
    steps: steps.map((step) => asRenumbered(step, withoutFile) ?? step),
    orphans,
    latestFile: Version.latest(migrations.map(({ file }) => file.version)),
  };
}

/** A new file that has the description and the content of an entry which has lost its own. */
function asRenumbered({ migration, standing }: Step, withoutFile: readonly HistoryEntry[]): Step | undefined {
  const { checksum, file } = migration;
  if (standing !== 'pending' || checksum === undefined || file.isRepeatable) return undefined;
  const earlier = withoutFile.find(
    (entry) => entry.success && entry.checksum === checksum && entry.description === file.description,
  );
  return earlier && { migration, standing: 'renumbered', entries: [earlier] };
}

/** Among the `V…` migrations, whose versions say nothing of knex's timestamps. */
export function latestApplied({ entries, flyway }: History): Version | undefined {
  const applied = entries.filter(({ success, hasUniqueVersion }) => success && hasUniqueVersion);
  return Version.latest([flyway.baseline, ...applied.map(({ version }) => version)]);
}

function standingOfKnown(
  migration: Migration,
  entries: readonly HistoryEntry[],
  baseline: Version | undefined,
): Standing {
  const { file } = migration;
  // A repeatable script's earlier success says nothing of its latest run.
  const entry = file.isRepeatable ? entries[0] : entries.find(({ success }) => success);
  if (!entry?.success) return 'failed';
  // Flyway's table has none for a module.
  const recorded = (entry.isJava ? entries.find(({ isJava }) => !isJava) : entry)?.checksum;
  const isEdited =
    recorded !== undefined &&
    migration.checksum !== undefined &&
    ![migration.checksum, migration.rawChecksum].includes(recorded);
  if (file.isRepeatable) return isEdited || recorded === undefined ? 'outdated' : 'applied';
  if (baseline && file.version && file.version.compare(baseline) <= 0) return 'applied';
  const isRenamed =
    entry.rank === undefined
      ? entry.id !== file.id
      : !entry.isJava && entry.description !== (file.description ?? entry.description);
  if (isRenamed) return isEdited ? 'replaced' : 'renamed';
  return isEdited ? 'edited' : 'applied';
}
