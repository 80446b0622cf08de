import type { Knex } from 'knex';
import { frameOf } from '../connection/ambient.js';
import type { Isolation } from '../connection/connection.js';
import type { DataSource } from '../connection/data-source.js';
import { DataSourceTransactionManager } from '../transaction/data-source-transaction-manager.js';
import type { TransactionStatus } from '../transaction/platform-transaction-manager.js';
import { checkDefinition, type TransactionDefinition } from '../transaction/transaction-definition.js';
import { inChosenFrame } from './choose-frame.js';
import { type Client, type ClientClass, loadKnex } from './knex-internals.js';
import { withoutForeignKeys } from './without-foreign-keys.js';

export type Container = (trx: Knex) => unknown;

export interface TransactionConfig extends Knex.TransactionConfig {
  readonly enforceForeignCheck?: boolean | null;
}

const ignore = (): void => {};

/** `knex.transaction()` as a NESTED call, so that mappers and JdbcTemplate join it too. */
export function knexTransaction(
  dataSource: DataSource,
  client: Client,
  container: Container,
  config: TransactionConfig,
): Promise<unknown> {
  const definition: TransactionDefinition = {
    name: 'knex.transaction()',
    propagation: 'NESTED',
    readOnly: config.readOnly,
    isolation: config.isolationLevel?.toUpperCase().replace(' ', '_') as Isolation | undefined,
  };

  const work = (status: TransactionStatus): Promise<unknown> =>
    new Promise((resolve, reject) => {
      let completed = false;
      const commit = (value: unknown): Promise<unknown> => {
        completed = true;
        resolve(value);
        return outcome;
      };
      const rollback = (error?: Error): Promise<unknown> => {
        if (!completed) status.setRollbackOnly();
        completed = true;
        if (error === undefined && config.doNotRejectOnRollback !== false) resolve(undefined);
        else reject(error ?? new Error('The transaction was rolled back.'));
        return outcome.then(ignore, ignore);
      };
      const trx = loadKnex('knex-builder/make-knex')(pinnedClient(dataSource, client));
      Object.assign(trx, {
        isTransaction: true,
        userParams: config.userParams ?? {},
        executionPromise: outcome,
        commit,
        rollback,
        savepoint: (nested: Container) => trx.transaction(async (inner) => nested(inner)),
        isCompleted: () => completed,
      });
      // A callback that returns no promise calls commit or rollback itself.
      const result = container(trx) as PromiseLike<unknown> | undefined;
      result?.then?.(
        (value) => void commit(value),
        (error: Error) => {
          completed = true;
          reject(error);
        },
      );
    });

  const run = (check?: () => Promise<void>): Promise<unknown> =>
    new DataSourceTransactionManager(dataSource).execute(definition, async (status) => {
      const result = await work(status);
      await check?.();
      return result;
    });

  const outcome: Promise<unknown> = inChosenFrame(dataSource, client.pinned, undefined, async () => {
    checkDefinition(definition);
    // The work reads `outcome`, so it must not start before that is assigned.
    await Promise.resolve();
    return config.enforceForeignCheck === false ? withoutForeignKeys(dataSource, run) : run();
  });
  return outcome;
}

function pinnedClient(dataSource: DataSource, outer: Client): Client {
  const client = new (outer.constructor as ClientClass)(outer.config);
  client.transacting = true;
  client.pinned = frameOf(dataSource);
  for (const event of ['start', 'query', 'query-error', 'query-response']) {
    client.on(event, (...args: unknown[]) => outer.emit(event, ...args));
  }
  return client;
}
