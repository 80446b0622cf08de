import type { MigrationInfo } from '@vernal/starter-jdbc';
import type { ProbeRequest } from '../application/run-probe.js';

export interface MigrationsRequest extends ProbeRequest {
  readonly repair: boolean;
}

export interface MigrationsReport {
  /** As they stand now. */
  readonly migrations: readonly MigrationInfo[];
  /** What `--repair` mended, as it stood before. */
  readonly repaired?: readonly MigrationInfo[];
  readonly warnings: readonly string[];
}

export type MigrationsResult =
  MigrationsReport | { readonly error: { readonly code: string; readonly message: string; readonly action?: string } };
