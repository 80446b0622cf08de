import type { HistoryEntry } from './history-store.js';
import type { Migration } from './migration.js';
import { MigrationError } from './migration-error.js';
import { isDownScript } from './migration-name.js';

export interface Matching {
  /** What the histories say of each file. Flyway's entry comes first. */
  readonly entriesOf: ReadonlyMap<Migration, readonly HistoryEntry[]>;
  /** Entries for which there is no file. */
  readonly orphans: readonly HistoryEntry[];
}

/** Pairs files with entries: by name, and what is left by version. */
export function matchHistory(migrations: readonly Migration[], entries: readonly HistoryEntry[]): Matching {
  const entriesOf = new Map(migrations.map((migration) => [migration, [] as HistoryEntry[]]));
  const byName = new Map(migrations.map((migration) => [nameKey(migration.file), migration]));
  const ids = new Set([...entries, ...migrations.map(({ file }) => file)].map(({ id }) => id));
  const unnamed: HistoryEntry[] = [];
  for (const entry of entries) {
    const migration = byName.get(nameKey(entry));
    if (migration) entriesOf.get(migration)!.push(entry);
    // Version 0.1.0 recorded down scripts too.
    else if (!isDownScript(entry.script, ids)) unnamed.push(entry);
  }
  refuseSharedVersions(migrations, entriesOf);

  const hasOwnEntry = new Set(migrations.filter((migration) => entriesOf.get(migration)!.length > 0));
  const orphans = unnamed.filter((entry) => {
    const namesakes = migrations.filter(
      ({ file }) => entry.renameKey !== undefined && file.renameKey === entry.renameKey,
    );
    const candidates = namesakes.filter(
      (migration) =>
        !hasOwnEntry.has(migration) ||
        (migration.file.hasUniqueVersion && !entriesOf.get(migration)!.some(({ store }) => store === entry.store)),
    );
    const renamed =
      candidates.find(({ checksum }) => checksum === entry.checksum) ??
      candidates.find((each) => mayBeRenamed(each, entry));
    if (renamed) entriesOf.get(renamed)!.push(entry);
    // A rename that has been accepted leaves the old name behind.
    return !renamed && !(entry.success && namesakes.some((migration) => hasOwnEntry.has(migration)));
  });
  for (const list of entriesOf.values())
    list.sort((a, b) => Number(b.rank !== undefined) - Number(a.rank !== undefined));
  return { entriesOf, orphans };
}

function nameKey({ id, isRepeatable, description }: HistoryEntry | Migration['file']): string {
  return isRepeatable ? `repeatable ${description}` : id;
}

/** Files that are not named `V…` can share a version, so there another content means another migration. */
function mayBeRenamed({ file }: Migration, entry: HistoryEntry): boolean {
  return (file.hasUniqueVersion && entry.hasUniqueVersion) || entry.checksum === undefined;
}

function refuseSharedVersions(migrations: readonly Migration[], entriesOf: Matching['entriesOf']): void {
  const isApplied = (migration: Migration): boolean => entriesOf.get(migration)!.some(({ success }) => success);
  const seen = new Map<string, Migration>();
  for (const migration of migrations.filter(({ file }) => file.hasUniqueVersion)) {
    const { key, text } = migration.file.version!;
    const other = seen.get(key);
    if (other && !(isApplied(other) && isApplied(migration))) {
      const later = isApplied(migration) ? other : migration;
      throw new MigrationError(
        'VERNAL_BAD_MIGRATION',
        `The migrations ${other.name} and ${migration.name} both have the version ${text}.`,
        {
          action: `Give ${later.name} a version of its own, or delete it if it is a copy.`,
        },
      );
    }
    seen.set(key, migration);
  }
}
