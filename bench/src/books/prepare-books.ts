import { randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Knex } from 'knex';
import { bookOf } from './book-of.js';
import { BOOKS } from './queries.js';

async function withKnex(config: Knex.Config, work: (knex: Knex) => PromiseLike<unknown>): Promise<void> {
  const knex = (await import('knex')).default(config);
  try {
    await work(knex);
  } finally {
    await knex.destroy();
  }
}

async function fill(knex: Knex): Promise<void> {
  await knex.raw(
    'create table book (id integer primary key, title varchar(80), author varchar(40), pages integer, price integer)',
  );
  const books = Array.from({ length: BOOKS }, (_, index) => bookOf(index + 1));
  await knex.batchInsert('book', books, 250);
}

/** A scratch database of books, on a server or else in a SQLite file. `setting` is its URL. */
export async function prepareBooks(serverUrl?: string): Promise<{ setting: string; cleanUp(): unknown }> {
  const name = `vernal_bench_${randomBytes(6).toString('hex')}`;
  if (serverUrl === undefined) {
    const filename = path.join(tmpdir(), `${name}.db`);
    await withKnex({ client: 'better-sqlite3', connection: { filename }, useNullAsDefault: true }, (knex) =>
      knex.raw('pragma journal_mode = wal').then(() => fill(knex)),
    );
    const cleanUp = (): void => ['', '-wal', '-shm'].forEach((end) => rmSync(filename + end, { force: true }));
    return { setting: `jdbc:sqlite:${filename}`, cleanUp };
  }
  const connection = serverUrl.replace(/^jdbc:/, '');
  const client = connection.startsWith('postgres') ? 'pg' : 'mysql2';
  const administer = (sql: string): Promise<void> => withKnex({ client, connection }, (knex) => knex.raw(sql));
  const setting = Object.assign(new URL(connection), { pathname: `/${name}` }).href;
  await administer(`create database ${name}`);
  await withKnex({ client, connection: setting }, fill);
  return { setting, cleanUp: () => administer(`drop database ${name}`) };
}
