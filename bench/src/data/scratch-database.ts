import type { Database } from './common/store.js';

export const USERS = 10_000;
export const AUTHORS = 1000;
export const ACCOUNTS = 1000;

/**
 * Each connection gets its own temporary table of accounts. It is transactional, but no commit waits for the disk or
 * for another caller's locks, which would take the same time for everyone and hide what the libraries cost.
 */
export const ACCOUNTS_SQL = {
  mysql: 'create temporary table account (primary key (id)) engine = InnoDB select * from opening_balance',
  postgres: `do $$ begin
    create temporary table account (id int primary key, cents int not null);
    insert into account select * from opening_balance;
  end $$`,
};

function schema(dialect: Database['dialect']): string[] {
  const timestamp = dialect === 'mysql' ? 'datetime' : 'timestamp';
  const fill = (table: string, count: number, row: (id: number) => string) =>
    `insert into ${table} values ${Array.from({ length: count }, (_, at) => `(${at + 1}, ${row(at + 1)})`).join()}`;
  const created = (id: number) => new Date(Date.UTC(2024, 0, 1, 12) + id * 86_401_000).toISOString().slice(0, 19);
  return [
    `create table users (id int primary key, name varchar(50), email varchar(100), city varchar(50), age int,
      score double precision, created_at ${timestamp})`,
    'create table author (id int primary key, name varchar(50), country varchar(50))',
    'create table book (id int, author_id int, title varchar(100), pages int, primary key (author_id, id))',
    'create table opening_balance (id int primary key, cents int not null)',
    fill('users', USERS, (id) => {
      return `'User ${id}', 'user${id}@example.com', 'City ${id % 97}', ${18 + (id % 60)}, ${id / 4}, '${created(id % 1000)}'`;
    }),
    fill('author', AUTHORS, (id) => `'Author ${id}', 'Country ${id % 23}'`),
    fill('book', AUTHORS * 10, (id) => `${Math.ceil(id / 10)}, 'Book number ${id}', ${100 + (id % 400)}`),
    fill('opening_balance', ACCOUNTS, () => '1000000'),
    dialect === 'mysql' ? 'analyze table users, author, book' : 'analyze users, author, book',
  ];
}

async function run({ dialect, url }: Database, statements: readonly string[]): Promise<void> {
  const connection: { query(sql: string): Promise<unknown>; end(): Promise<void> } =
    dialect === 'mysql'
      ? await (await import('mysql2/promise')).createConnection(url)
      : await new (await import('pg')).Client(url).connect();
  try {
    for (const sql of statements) await connection.query(sql);
  } finally {
    await connection.end();
  }
}

/** Makes and fills a database on a server. */
export async function scratchDatabase(server: Database): Promise<{ url: string; drop(): Promise<void> }> {
  const name = `vernal_bench_data_${process.pid}`;
  const url = Object.assign(new URL(server.url), { pathname: name }).href;
  const drop = () => run(server, [`drop database ${name}${server.dialect === 'mysql' ? '' : ' with (force)'}`]);
  await run(server, [`create database ${name}`]);
  try {
    await run({ ...server, url }, schema(server.dialect));
  } catch (error) {
    await drop();
    throw error;
  }
  return { url, drop };
}
