import type { Migration } from './migration.js';
import type { MigrationName } from './migration-name.js';

/** What a history says of one migration. */
export interface HistoryEntry extends MigrationName {
  readonly script: string;
  readonly checksum: number | undefined;
  /** False too while it is running, unless a transaction hides that. */
  readonly success: boolean;
  /** A Java class, for which there can be no file here. */
  readonly isJava: boolean;
  readonly store: HistoryStore;
  /** Flyway's number for the row. */
  readonly rank?: number;
}

/** One way of keeping a history in tables. */
export interface HistoryStore {
  /** For messages. */
  readonly title: string;
  readonly exists: boolean;
  /** As they were when it was last read. */
  readonly entries: readonly HistoryEntry[];
  read(): Promise<void>;
  /** Makes the tables that are missing. */
  create(): Promise<void>;
  drop(): Promise<void>;
  /** Before a migration runs. `isAtomic` says that the row will be committed with all of it, or not at all. */
  start(migration: Migration, isAtomic: boolean): Promise<void>;
  /** Records a success, whether or not `start` was called or its row is still there. */
  finish(migration: Migration, millis: number): Promise<void>;
  /** Takes back `start`, for a migration that has changed nothing. */
  cancel(migration: Migration): Promise<void>;
  removeFailure(entry: HistoryEntry): Promise<void>;
  /** Takes the file as it is now for what was applied. */
  accept(migration: Migration, entry: HistoryEntry): Promise<void>;
}
