import { VernalError } from '@vernal/core/support';

/** Times are in milliseconds. The names and defaults are HikariCP's, except that `minimumIdle` is 0. */
export interface PoolOptions {
  /** 10 by default. SQLite always has one connection. */
  readonly maximumPoolSize?: number;
  /** How many connections `idleTimeout` leaves open. */
  readonly minimumIdle?: number;
  /** How long a caller waits for a connection; 30 seconds by default. */
  readonly connectionTimeout?: number;
  /** 10 minutes by default; 0 means never. */
  readonly idleTimeout?: number;
  /** A connection is replaced at this age, when it is not in use. 30 minutes by default; 0 means never. */
  readonly maxLifetime?: number;
  /** Checks a connection that has been idle; `select 1` by default. */
  readonly connectionTestQuery?: string;
  /** 5 seconds by default. */
  readonly validationTimeout?: number;
  /** Runs on each new connection. */
  readonly connectionInitSql?: string;
}

export interface DataSourceOptions extends PoolOptions {
  /** A JDBC or native URL. Credentials in it win over `username` and `password`. */
  readonly url: string;
  readonly username?: string;
  readonly password?: string;
  /** More options, as if they were in the URL. */
  readonly dataSourceProperties?: Readonly<Record<string, string>>;
  /** PostgreSQL's schema, in its exact case. It wins over the URL's `currentSchema`. */
  readonly schema?: string;
  /** MySQL's database. It wins over the one in the URL. */
  readonly catalog?: string;
  /** For all that sets none of its own: `READ_COMMITTED`, or JDBC's name or number for it. */
  readonly transactionIsolation?: string | number;
  /** The database refuses every write, in a transaction or not. */
  readonly readOnly?: boolean;
  /** The application's folder, where the driver is looked for first. By default, that of the main script. */
  readonly root?: string;
}

export type PoolSettings = Required<PoolOptions>;

export const LONGEST_TIMER = 2 ** 31 - 1;

export function poolSettings(options: PoolOptions, embedded: boolean): PoolSettings {
  const whole = (name: keyof PoolOptions, fallback: number, least: number): number => {
    const value = options[name] ?? fallback;
    if (typeof value === 'number' && Number.isInteger(value) && value >= least) return Math.min(value, LONGEST_TIMER);
    throw new VernalError('VERNAL_BAD_POOL_SETTING', `The pool's ${name} is ${value}, which cannot work.`, {
      action: `Set it to a whole number, ${least} or more.`,
    });
  };
  const maximumPoolSize = whole('maximumPoolSize', 10, 1);
  const settings = {
    maximumPoolSize,
    minimumIdle: Math.min(whole('minimumIdle', 0, 0), maximumPoolSize),
    connectionTimeout: whole('connectionTimeout', 30_000, 0) || LONGEST_TIMER,
    idleTimeout: whole('idleTimeout', 600_000, 0) || LONGEST_TIMER,
    maxLifetime: whole('maxLifetime', 1_800_000, 0) || Infinity,
    validationTimeout: whole('validationTimeout', 5000, 1),
    connectionTestQuery: options.connectionTestQuery || 'select 1',
    connectionInitSql: options.connectionInitSql ?? '',
  };
  // An in-memory database goes with its connection, and a second one to a file would block the process on a lock.
  return embedded ? { ...settings, maximumPoolSize: 1, minimumIdle: 1, maxLifetime: Infinity } : settings;
}
