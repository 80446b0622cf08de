import { between, eq, sql } from 'drizzle-orm';
import { datetime, double, int, mysqlTable, varchar } from 'drizzle-orm/mysql-core';
import { drizzle } from 'drizzle-orm/mysql2';
import { toUser, type User } from '../common/model.js';
import type { Database, Store } from '../common/store.js';
import { mysqlPool } from './mysql-pool.js';

const users = mysqlTable('users', {
  id: int().primaryKey(),
  name: varchar({ length: 50 }),
  email: varchar({ length: 100 }),
  city: varchar({ length: 50 }),
  age: int(),
  score: double(),
  createdAt: datetime('created_at'),
});

export function open(database: Database): Store {
  const pool = mysqlPool(database).promise();
  const select = () => drizzle(pool).select().from(users);
  const find = select()
    .where(eq(users.id, sql.placeholder('id')))
    .prepare();
  const list = select()
    .where(between(users.id, sql.placeholder('first'), sql.placeholder('last')))
    .orderBy(users.id)
    .prepare();
  return {
    async findUser(id) {
      const [row] = await find.execute({ id });
      return row ? toUser(row as User) : null;
    },
    async listUsers(first, last) {
      return ((await list.execute({ first, last })) as User[]).map(toUser);
    },
    close: () => pool.end(),
  };
}
