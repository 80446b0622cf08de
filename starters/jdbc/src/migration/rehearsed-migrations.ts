import type { RehearsalNote } from '@vernal/core';
import type { DataSource } from '../connection/data-source.js';
import type { DataSourceOptions } from '../pool/data-source-options.js';
import type { MigrationInfo } from './migration-info.js';

/** The migrations of a rehearsed application. The tool opens the database itself. */
export interface RehearsedMigrations extends RehearsalNote {
  readonly kind: 'jdbc.migrations';
  readonly enabled: boolean;
  /** The options of its data source, unless that is not Vernal's own. */
  readonly database: DataSourceOptions | undefined;
  list(dataSource: DataSource): Promise<MigrationInfo[]>;
  repair(dataSource: DataSource): Promise<MigrationInfo[]>;
}
