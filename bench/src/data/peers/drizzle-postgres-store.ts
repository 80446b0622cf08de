import { between, eq, sql } from 'drizzle-orm';
import { doublePrecision, integer, pgTable, timestamp, varchar } from 'drizzle-orm/pg-core';
import { drizzle } from 'drizzle-orm/node-postgres';
import { toUser, type User } from '../common/model.js';
import type { Database, Store } from '../common/store.js';
import { postgresPool } from './postgres-pool.js';

const users = pgTable('users', {
  id: integer().primaryKey(),
  name: varchar({ length: 50 }),
  email: varchar({ length: 100 }),
  city: varchar({ length: 50 }),
  age: integer(),
  score: doublePrecision(),
  createdAt: timestamp('created_at'),
});

export function open(database: Database): Store {
  const pool = postgresPool(database);
  const select = () => drizzle(pool).select().from(users);
  const find = select()
    .where(eq(users.id, sql.placeholder('id')))
    .prepare('find');
  const list = select()
    .where(between(users.id, sql.placeholder('first'), sql.placeholder('last')))
    .orderBy(users.id)
    .prepare('list');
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
