import type { Author, User } from './model.js';

export const POOL_SIZE = 10;

export interface Database {
  readonly dialect: 'mysql' | 'postgres';
  readonly url: string;
  /** For every new connection. */
  readonly initSql?: string;
}

/** The work, as one library does it. Ranges include both ends. */
export interface Store {
  findUser(id: number): PromiseLike<User | null>;
  listUsers(first: number, last: number): PromiseLike<User[]>;
  /** Two updates and a select in one transaction. It gives what the payer has left. */
  transfer?(from: number, to: number, cents: number): Promise<number | null>;
  listAuthors?(first: number, last: number): Promise<Author[]>;
  close(): unknown;
}
