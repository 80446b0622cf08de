import type { Database, Store } from '../common/store.js';
import { groupAuthors, type JoinRow, readUser, statements, type UserRow } from './by-hand.js';
import { postgresPool } from './postgres-pool.js';

const SQL = statements('$1', '$2');

const named = (name: keyof typeof SQL, values: number[]) => ({
  name,
  text: SQL[name],
  values,
  rowMode: 'array' as const,
});

export function open(database: Database): Store {
  const pool = postgresPool(database);
  return {
    async findUser(id) {
      const [row] = (await pool.query<UserRow>(named('findUser', [id]))).rows;
      return row ? readUser(row) : null;
    },
    async listUsers(first, last) {
      return (await pool.query<UserRow>(named('listUsers', [first, last]))).rows.map(readUser);
    },
    async listAuthors(first, last) {
      return groupAuthors((await pool.query<JoinRow>(named('listAuthors', [first, last]))).rows);
    },
    async transfer(from, to, cents) {
      const client = await pool.connect();
      try {
        await client.query('begin');
        await client.query(named('add', [-cents, from]));
        await client.query(named('add', [cents, to]));
        const [row] = (await client.query<[number]>(named('balance', [from]))).rows;
        await client.query('commit');
        return row?.[0] ?? null;
      } catch (error) {
        await client.query('rollback');
        throw error;
      } finally {
        client.release();
      }
    },
    close: () => pool.end(),
  };
}
