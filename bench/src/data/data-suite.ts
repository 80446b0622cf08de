import type { Contender, Suite } from '../harness/suite.js';
import { callsPerSecond } from '../harness/throughput.js';
import { ACCOUNTS_SQL, scratchDatabase } from './scratch-database.js';
import { type Database, POOL_SIZE, type Store } from './common/store.js';

const MEASURE = 'calls/s';
/** Shared among the contenders, as their first sample, which is thrown away. */
const WARM_UP_MILLIS = 6000;
/** All the samples of a default run. */
const RUN_MILLIS = 11_000;
const ROUNDS = 21;

export const SERVERS = [
  { id: 'mariadb', title: 'MariaDB', dialect: 'mysql', driver: 'mysql2', needs: 'VERNAL_TEST_MYSQL_URL' },
  { id: 'postgres', title: 'PostgreSQL', dialect: 'postgres', driver: 'pg', needs: 'VERNAL_TEST_POSTGRES_URL' },
] as const;

const STORES = {
  Vernal: async (database) => (await import('./vernal/vernal-store.js')).open(database),
  'Vernal before any transaction': async (database) =>
    (await import('./vernal/vernal-store.js')).open(database, { afterTransaction: false }),
  mysql2: async (database) => (await import('./peers/mysql2-store.js')).open(database),
  pg: async (database) => (await import('./peers/pg-store.js')).open(database),
  Kysely: async (database) => (await import('./peers/kysely-store.js')).open(database),
  Drizzle: async (database) =>
    database.dialect === 'mysql'
      ? (await import('./peers/drizzle-mysql-store.js')).open(database)
      : (await import('./peers/drizzle-postgres-store.js')).open(database),
  TypeORM: async (database) => (await import('./peers/typeorm-store.js')).open(database),
  knex: async (database) => (await import('./peers/knex-store.js')).open(database),
} satisfies Record<string, (database: Database) => Promise<Store>>;

export interface Work {
  readonly id: string;
  readonly title: string;
  /** `turn` differs from call to call, and picks the keys. */
  readonly call: (store: Store, turn: number) => unknown;
  /** The least share of the driver's rate. */
  readonly ofDriver: number;
  readonly peers: readonly (keyof typeof STORES)[];
  /** Whether being ahead of the peers is a target, or only reported. */
  readonly mustLead: boolean;
  readonly usesAccounts?: boolean;
}

function contender({ call }: Work, store: Store, contenders: number): Contender {
  let turn = 0;
  let warm = false;
  const next = () => call(store, turn++);
  return {
    result: () => call(store, 7),
    async sample() {
      const rate = await callsPerSecond(next, POOL_SIZE, (warm ? RUN_MILLIS / ROUNDS : WARM_UP_MILLIS) / contenders);
      warm = true;
      return { [MEASURE]: rate };
    },
    close: () => store.close(),
  };
}

export function dataSuite(work: Work, { id, title, dialect, driver, needs }: (typeof SERVERS)[number]): Suite {
  const names = ['Vernal', driver, ...work.peers] as const;
  const initSql = work.usesAccounts ? ACCOUNTS_SQL[dialect] : undefined;
  const create = (name: keyof typeof STORES) => async (url: string) =>
    contender(work, await STORES[name]({ dialect, url, initSql }), names.length);
  return {
    id: `${work.id}-${id}`,
    title: `${work.title}, on ${title}`,
    needs,
    rounds: ROUNDS,
    warmUps: 2,
    async prepare() {
      const { url, drop } = await scratchDatabase({ dialect, url: process.env[needs] as string });
      return { setting: url, cleanUp: drop };
    },
    contenders: Object.fromEntries(names.map((name) => [name, create(name)])),
    targets: [
      { measure: MEASURE, against: driver, atLeast: work.ofDriver },
      ...work.peers.map((against) => ({
        measure: MEASURE,
        against,
        atLeast: work.mustLead && !against.startsWith('Vernal') ? 1 : undefined,
      })),
    ],
  };
}
