import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { getLogger } from '@vernal/core/support';
import type { DataSource } from '../connection/data-source.js';
import { CannotAcquireLockError } from '../errors/index.js';
import { createDataSource } from '../pool/create-data-source.js';
import { MigrationError } from './migration-error.js';

export interface LockOptions {
  /** In seconds. */
  readonly lockTimeout: number;
  /** Where the SQLite driver is looked for. */
  readonly root: string;
}

interface Lock {
  tryAcquire(): Promise<boolean>;
  close(): Promise<unknown>;
}

const POLL_MILLIS = 100;
const POSTGRES_KEY = "hashtext('vernal.migrations')";

/**
 * Runs work under a lock that ends with its process. It polls, because a statement that waited would meet statement
 * timeouts and hold up PostgreSQL's `create index concurrently`.
 */
export async function withMigrationLock(
  held: DataSource,
  options: LockOptions,
  work: () => Promise<void>,
): Promise<void> {
  const { name } = held.dialect;
  const lock = name === 'sqlite' ? await fileLock(held, options.root) : await advisoryLock(held);
  if (!lock) return work();
  const log = getLogger('vernal.jdbc.migration');
  const deadline = performance.now() + options.lockTimeout * 1000;
  try {
    for (let tries = 0; !(await lock.tryAcquire()); tries++) {
      if (performance.now() >= deadline) {
        const message = `Another instance has held the migration lock for over ${options.lockTimeout} seconds.`;
        const action = 'Let it finish or stop it, or raise spring.knex.migrations.lock-timeout.';
        throw new MigrationError('VERNAL_MIGRATION_LOCKED', message, { action });
      }
      if (tries === 0) log.info('Waiting for another instance to finish migrating.');
      await sleep(POLL_MILLIS);
    }
    await work();
  } finally {
    await lock.close().catch(() => log.debug('The migration lock ended with its connection.'));
  }
}

/** MySQL's locks are the whole server's, and their names have at most 64 characters. MySQL 9.6 has no `md5()`. */
async function mysqlLockName(held: DataSource): Promise<string> {
  const { rows } = await held.executeAutoCommit('select database()');
  return `'vernal.migrations.${createHash('md5').update(String(rows[0]![0])).digest('hex')}'`;
}

async function advisoryLock(held: DataSource): Promise<Lock> {
  const name = held.dialect.name === 'mysql' ? await mysqlLockName(held) : undefined;
  const acquire = name ? `select get_lock(${name}, 0)` : `select pg_try_advisory_lock(${POSTGRES_KEY})`;
  const release = name ? `select release_lock(${name})` : `select pg_advisory_unlock(${POSTGRES_KEY})`;
  let acquired = false;
  return {
    tryAcquire: async () => (acquired = Boolean((await held.executeAutoCommit(acquire)).rows[0]?.[0])),
    close: async () => acquired && held.executeAutoCommit(release),
  };
}

/** A write transaction on an empty database beside the real one, which is then free to commit each migration. */
async function fileLock(held: DataSource, root: string): Promise<Lock | undefined> {
  const { rows } = await held.executeAutoCommit("select file from pragma_database_list where name = 'main'");
  const file = rows[0]![0] as string;
  if (!file) return undefined;
  const escaped = file.replace(/[%?#]/g, encodeURIComponent);
  const dataSource = await createDataSource({ url: `jdbc:sqlite:${escaped}-migration-lock`, root });
  const connection = await dataSource.getConnection();
  await connection.execute('pragma busy_timeout = 0');
  return {
    async tryAcquire() {
      try {
        await connection.begin();
        return true;
      } catch (error) {
        if (error instanceof CannotAcquireLockError) return false;
        throw error;
      }
    },
    close() {
      connection.release();
      return dataSource.close();
    },
  };
}
