import type { ApplicationContext } from '@vernal/core';
import { sqlMonitorOf } from '../beans/peers.js';
import { Secrets } from '../secrets/secrets.js';
import type { SqlDescriptor } from './descriptors.js';
import { Endpoint } from './endpoint.js';

export class SqlEndpoint extends Endpoint {
  readonly id = 'sql';

  constructor(private readonly context: ApplicationContext) {
    super();
  }

  read(): { body: SqlDescriptor } {
    const monitor = sqlMonitorOf(this.context);
    if (!monitor) return { body: { enabled: false, bucketMillis: [], statements: [], pools: [] } };
    const snapshot = monitor.snapshot();
    const secrets = new Secrets(this.context);
    const statements = snapshot.statements.map((each) => ({ ...each, sql: secrets.maskSql(each.sql, monitor) }));
    return { body: { enabled: true, ...snapshot, statements } };
  }
}
