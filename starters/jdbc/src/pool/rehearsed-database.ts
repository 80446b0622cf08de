import type { Rehearsal, RehearsalNote } from '@vernal/core';
import type { DataSource } from '../connection/data-source.js';
import type { Dialect } from '../connection/dialect.js';
import type { DataSourceOptions } from './data-source-options.js';

/** A database that a rehearsed application asked for. Only one in memory is opened. */
export interface RehearsedDatabase extends RehearsalNote {
  readonly kind: 'jdbc.database';
  /** Tells whose it is: a data source, and any wrapper around it, shows this very object. */
  readonly dialect: Dialect;
  readonly options: DataSourceOptions;
  readonly inMemory?: DataSource;
}

/** What a data source stands for in a rehearsal. One that is not Vernal's own has no note. */
export function rehearsedDatabase(rehearsal: Rehearsal, { dialect }: DataSource): RehearsedDatabase | undefined {
  return rehearsal.notes<RehearsedDatabase>('jdbc.database').findLast((note) => note.dialect === dialect);
}
