import type { DataSourceOptions } from '@vernal/starter-jdbc';

export interface ProbeRequest {
  readonly entry: string;
  /** For the application. */
  readonly args: readonly string[];
  /** To ask in place of the application's own. */
  readonly database: DataSourceOptions | undefined;
}
