import { dataSuite, SERVERS, type Work } from '../data/data-suite.js';
import { ACCOUNTS, AUTHORS, USERS } from '../data/scratch-database.js';

const PEERS = ['Kysely', 'Drizzle', 'TypeORM', 'knex'] as const;

/** Scatters successive turns over 1 to `count`. */
const key = (turn: number, count: number): number => ((turn * 7919) % count) + 1;

const WORKS: Work[] = [
  {
    id: 'one-row',
    title: 'One row by key',
    call: (store, turn) => store.findUser(key(turn, USERS)),
    ofDriver: 0.9,
    peers: [...PEERS, 'Vernal before any transaction'],
    mustLead: true,
  },
  {
    id: 'many-rows',
    title: '1,000 rows into class instances',
    call: (store, turn) => store.listUsers(key(turn, USERS - 1000), key(turn, USERS - 1000) + 999),
    ofDriver: 0.95,
    peers: PEERS,
    mustLead: false,
  },
  {
    id: 'transaction',
    title: 'A transaction of three statements',
    call: (store, turn) => store.transfer?.(key(turn, ACCOUNTS), key(turn + 1, ACCOUNTS), 5),
    ofDriver: 0.9,
    peers: ['Kysely'],
    mustLead: true,
    usesAccounts: true,
  },
  {
    id: 'join',
    title: '100 parents with 10 children each',
    call: (store, turn) => store.listAuthors?.(key(turn, AUTHORS - 100), key(turn, AUTHORS - 100) + 99),
    ofDriver: 0.9,
    peers: ['TypeORM'],
    mustLead: false,
  },
];

export const suites = WORKS.flatMap((work) => SERVERS.map((server) => dataSuite(work, server)));
