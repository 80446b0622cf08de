import type { EventEmitter } from 'node:events';
import { createRequire } from 'node:module';
import type { Writable } from 'node:stream';
import type { Knex } from 'knex';
import type { Frame } from '../connection/ambient.js';

/** A compiled statement. */
export interface Query {
  sql: string;
  bindings?: readonly unknown[];
  method?: string;
  pluck?: string;
  timeout?: number;
  /** The timeout, under a name that knex does not race against. */
  serverTimeout?: number;
  output?(this: Runner, response: unknown, fields?: unknown): unknown;
}

export interface Builder {
  /** The transactional call in which it was made. */
  builtIn?: Frame;
  _method?: string;
  _single?: { table?: string; schema?: string; returning?: string | string[]; insert?: object; onConflict?: unknown };
}

export interface Runner {
  readonly client: Client;
  readonly builder: Builder;
  run(): Promise<unknown>;
  stream(...args: unknown[]): unknown;
  query(query: Query): Promise<unknown>;
}

export interface Client extends EventEmitter {
  config: Knex.Config;
  transacting?: boolean;
  /** On the client of a `trx`: the transaction that it stands for. */
  pinned?: Frame;
  queryBuilder(): Builder;
  schemaBuilder(): Builder;
  raw(...args: unknown[]): Builder;
  stream(connection: unknown, query: Query, stream: Writable, options?: object): Promise<void>;
}

export type ClientClass = new (config: Knex.Config) => Client;

interface Modules {
  'dialects/mysql/index': ClientClass;
  'dialects/postgres/index': ClientClass;
  'dialects/sqlite3/index': ClientClass;
  'execution/runner': new (client: Client, builder: Builder) => Runner;
  'knex-builder/make-knex': (client: Client) => Knex;
}

const require = createRequire(import.meta.url);

/** Loads a part of knex when it is first needed, and synchronously, so that `getBean` can. */
export function loadKnex<Name extends keyof Modules>(name: Name): Modules[Name] {
  return require(`knex/lib/${name}.js`) as Modules[Name];
}
