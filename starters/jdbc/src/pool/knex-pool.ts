import { createRequire } from 'node:module';
import type { Session } from '../session/session.js';
import type { PoolSettings } from './data-source-options.js';

/** A session with what the pool knows of it. */
export interface Lease {
  readonly session: Session;
  /** When it is to be replaced, by `performance.now()`. */
  readonly expires: number;
  /** It has not been lent yet, so it needs no check. */
  fresh: boolean;
  expired: boolean;
  /** It has been lent since the last sweep. */
  recent: boolean;
}

/** The part of knex's pool that is used here. */
export interface KnexPool {
  acquire(): { promise: Promise<Lease> };
  release(lease: Lease): boolean;
  numFree(): number;
  destroy(): Promise<unknown>;
  readonly interval: NodeJS.Timeout | null;
}

export interface SessionSource {
  connect(): Promise<Session>;
  check(session: Session): Promise<unknown>;
}

/** knex's pool opens, checks, ages and closes the connections. */
export function createKnexPool(source: SessionSource, settings: PoolSettings): KnexPool {
  // The pool alone loads in a tenth of the time that all of knex takes.
  const knex = createRequire(import.meta.url)('knex/lib/pool.js') as { KnexPool: new (options: object) => KnexPool };
  return new knex.KnexPool({
    min: settings.minimumIdle,
    max: settings.maximumPoolSize,
    acquireTimeoutMillis: settings.connectionTimeout,
    createTimeoutMillis: settings.connectionTimeout,
    idleTimeoutMillis: settings.idleTimeout,
    propagateCreateError: true,
    async create(): Promise<Lease> {
      const session = await source.connect();
      // Spread out, so that the connections are not all replaced at once.
      const expires = performance.now() + settings.maxLifetime * (1 - Math.random() / 40);
      return { session, expires, fresh: true, expired: false, recent: true };
    },
    async validate({ session, expires, fresh }: Lease): Promise<boolean> {
      if (session.broken) return false;
      if (fresh) return true;
      if (performance.now() > expires) return false;
      session.setIdle(false);
      const timer = setTimeout(() => session.abort(), settings.validationTimeout);
      try {
        await source.check(session);
        return true;
      } catch {
        return false;
      } finally {
        clearTimeout(timer);
      }
    },
    destroy({ session }: Lease): Promise<void> {
      session.setIdle(false);
      return session.close();
    },
  });
}
