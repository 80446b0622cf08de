import type { Database, Store } from '../common/store.js';
import { groupAuthors, type JoinRow, readUser, statements, type UserRow } from './by-hand.js';
import { mysqlPool } from './mysql-pool.js';

const SQL = statements('?', '?');

export function open(database: Database): Store {
  const pool = mysqlPool(database, { rowsAsArray: true }).promise();
  return {
    async findUser(id) {
      const [row] = (await pool.execute(SQL.findUser, [id]))[0] as unknown as UserRow[];
      return row ? readUser(row) : null;
    },
    async listUsers(first, last) {
      return ((await pool.execute(SQL.listUsers, [first, last]))[0] as unknown as UserRow[]).map(readUser);
    },
    async listAuthors(first, last) {
      return groupAuthors((await pool.execute(SQL.listAuthors, [first, last]))[0] as unknown as JoinRow[]);
    },
    async transfer(from, to, cents) {
      const connection = await pool.getConnection();
      try {
        await connection.beginTransaction();
        await connection.execute(SQL.add, [-cents, from]);
        await connection.execute(SQL.add, [cents, to]);
        const [row] = (await connection.execute(SQL.balance, [from]))[0] as unknown as [number][];
        await connection.commit();
        return row?.[0] ?? null;
      } catch (error) {
        await connection.rollback();
        throw error;
      } finally {
        connection.release();
      }
    },
    close: () => pool.end(),
  };
}
