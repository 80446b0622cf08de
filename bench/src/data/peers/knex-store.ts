import knex from 'knex';
import { toUser, type User } from '../common/model.js';
import { type Database, POOL_SIZE, type Store } from '../common/store.js';

const COLUMNS = ['id', 'name', 'email', 'city', 'age', 'score', 'created_at as createdAt'];

export function open({ dialect, url }: Database): Store {
  const pool = { min: POOL_SIZE, max: POOL_SIZE };
  const db =
    dialect === 'mysql'
      ? knex({ client: 'mysql2', connection: { uri: url, trace: false }, pool })
      : knex({ client: 'pg', connection: url, pool });
  return {
    async findUser(id) {
      const [row] = await db('users').where('id', id).select<User[]>(COLUMNS);
      return row ? toUser(row) : null;
    },
    async listUsers(first, last) {
      return (await db('users').whereBetween('id', [first, last]).orderBy('id').select<User[]>(COLUMNS)).map(toUser);
    },
    close: () => db.destroy(),
  };
}
