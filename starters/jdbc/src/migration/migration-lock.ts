import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { getLogger } from '@vernal/core/support';
import { CannotAcquireLockError } from '../errors/index.js';
import { createDataSource } from '../pool/create-data-source.js';
import type { Catalog } from './catalog.js';
import type { HistoryPlaces } from './history-places.js';
import { MigrationError } from './migration-error.js';
import type { MigrationSettings } from './migration-settings.js';

interface Lock {
  tryAcquire(): Promise<boolean>;
  close(): Promise<unknown>;
}

/** Every version of Vernal must take the same lock. */
const LOCK_NAME = 'vernal.migrations';
const POLL_MILLIS = 100;
/** "Flyway" in ASCII, to which Flyway adds the hash of its table's name. */
const FLYWAY_POSTGRES_KEY = 0x466c79776179;

const log = getLogger('vernal.jdbc.migration');

/**
 * Runs work under locks that end with their connection or process. It polls, because a statement that waited would meet
 * statement timeouts and hold up PostgreSQL's `create index concurrently`.
 */
export async function withMigrationLock<T>(
  catalog: Catalog,
  places: HistoryPlaces,
  { lockTimeout, root }: MigrationSettings,
  work: () => Promise<T>,
): Promise<T> {
  const locks = catalog.dialect === 'sqlite' ? await fileLocks(catalog, root) : advisoryLocks(catalog, places);
  const deadline = performance.now() + lockTimeout * 1000;
  try {
    for (const lock of locks) {
      for (let tries = 0; !(await lock.tryAcquire()); tries++) {
        if (performance.now() >= deadline) {
          const message = `Another instance has held the migration lock for over ${lockTimeout} seconds.`;
          const action = 'Let it finish or stop it, or raise spring.knex.migrations.lock-timeout.';
          throw new MigrationError('VERNAL_MIGRATION_LOCKED', message, { action });
        }
        if (tries === 0) log.info('Waiting for another instance to finish migrating.');
        await sleep(POLL_MILLIS);
      }
    }
    return await work();
  } finally {
    for (const lock of locks.toReversed())
      await lock.close().catch(() => log.debug('The migration lock ended with its connection.'));
  }
}

/** Vernal's own, which every version of it takes, and the one that Flyway takes. */
function advisoryLocks(catalog: Catalog, { current, defaultSchema, flyway }: HistoryPlaces): Lock[] {
  const flywayHash = javaHashCode(catalog.qualify(flyway));
  if (catalog.dialect === 'postgresql') {
    const keys = [`hashtext('${LOCK_NAME}')`, FLYWAY_POSTGRES_KEY + flywayHash];
    return keys.map((key) => advisoryLock(catalog, `pg_try_advisory_lock(${key})`, `pg_advisory_unlock(${key})`));
  }
  // MySQL's locks are the whole server's, and their names have at most 64 characters.
  const database = createHash('md5')
    .update(current ?? defaultSchema)
    .digest('hex');
  const names = [`${LOCK_NAME}.${database}`, `Flyway-${flywayHash}`];
  return names.map((name) => advisoryLock(catalog, `get_lock('${name}', 0)`, `release_lock('${name}')`));
}

function advisoryLock({ jdbc }: Catalog, acquire: string, release: string): Lock {
  const ask = async (call: string): Promise<boolean> => Boolean(await jdbc.queryForObject(`select ${call} limit 1`));
  let acquired = false;
  return {
    tryAcquire: async () => (acquired = await ask(acquire)),
    async close() {
      if (!acquired || (await ask(release))) return;
      log.warn(
        'The migration lock was not held to the end. Behind a proxy that pools by transaction, set spring.flyway.url to the server itself.',
      );
    },
  };
}

function javaHashCode(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

/** A write transaction on an empty database beside the real one, which is then free to commit. Memory needs no lock. */
async function fileLocks({ jdbc }: Catalog, root: string): Promise<Lock[]> {
  const file = await jdbc.queryForObject<string>("select file from pragma_database_list where name = 'main'");
  if (!file) return [];
  const escaped = file.replace(/[%?#]/g, encodeURIComponent);
  const dataSource = await createDataSource({ url: `jdbc:sqlite:${escaped}-migration-lock`, root });
  const connection = await dataSource.getConnection();
  await connection.execute('pragma busy_timeout = 0');
  const lock: Lock = {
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
  return [lock];
}
