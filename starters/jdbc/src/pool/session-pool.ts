import { Pool } from 'tarn';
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

export interface SessionSource {
  connect(): Promise<Session>;
  check(session: Session): Promise<unknown>;
}

/** Opens, checks, ages and closes the connections. tarn is the pool that knex uses. */
export class SessionPool extends Pool<Lease> {
  constructor(source: SessionSource, settings: PoolSettings) {
    super({
      min: settings.minimumIdle,
      max: settings.maximumPoolSize,
      acquireTimeoutMillis: settings.connectionTimeout,
      createTimeoutMillis: settings.connectionTimeout,
      idleTimeoutMillis: settings.idleTimeout,
      propagateCreateError: true,
      create: () => open(source, settings),
      // tarn's README allows a promise here, and its typings do not.
      validate: (lease) => isUsable(lease, source, settings) as unknown as boolean,
      destroy({ session }) {
        session.setIdle(false);
        return session.close();
      },
    });
  }

  /** The timer that closes idle connections must not keep the process alive. */
  unref(): void {
    this.interval?.unref();
  }
}

async function open(source: SessionSource, { maxLifetime }: PoolSettings): Promise<Lease> {
  const session = await source.connect();
  // Spread out, so that the connections are not all replaced at once.
  const expires = performance.now() + maxLifetime * (1 - Math.random() / 40);
  return { session, expires, fresh: true, expired: false, recent: true };
}

async function isUsable(lease: Lease, source: SessionSource, { validationTimeout }: PoolSettings): Promise<boolean> {
  const { session, expires, fresh } = lease;
  if (session.broken) return false;
  if (fresh) return true;
  if (performance.now() > expires) return false;
  session.setIdle(false);
  const timer = setTimeout(() => session.abort(), validationTimeout);
  try {
    await source.check(session);
    return true;
  } catch {
    return false;
  } finally {
    clearTimeout(timer);
  }
}
