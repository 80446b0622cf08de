import type { DataSourceOptions } from '@vernal/starter-jdbc';
import type { ProbeRequest } from '../../application/run-probe.js';

export interface CheckRequest extends ProbeRequest {
  /** To ask in place of the application's own. */
  readonly database: DataSourceOptions | undefined;
}
