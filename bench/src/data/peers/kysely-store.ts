import { Kysely, MysqlDialect, type MysqlPool, PostgresDialect } from 'kysely';
import { toUser, type User } from '../common/model.js';
import type { Database, Store } from '../common/store.js';
import { mysqlPool } from './mysql-pool.js';
import { postgresPool } from './postgres-pool.js';

interface Tables {
  users: Omit<User, 'createdAt'> & { created_at: Date };
  account: { id: number; cents: number };
}

export function open(database: Database): Store {
  const db = new Kysely<Tables>({
    dialect:
      database.dialect === 'mysql'
        ? new MysqlDialect({ pool: mysqlPool(database) as unknown as MysqlPool })
        : new PostgresDialect({ pool: postgresPool(database) }),
  });
  const users = db
    .selectFrom('users')
    .select(['id', 'name', 'email', 'city', 'age', 'score', 'created_at as createdAt']);
  const add = (transaction: Kysely<Tables>, id: number, cents: number) =>
    transaction
      .updateTable('account')
      .set((value) => ({ cents: value('cents', '+', cents) }))
      .where('id', '=', id)
      .execute();
  return {
    async findUser(id) {
      const row = await users.where('id', '=', id).executeTakeFirst();
      return row ? toUser(row) : null;
    },
    async listUsers(first, last) {
      const range = users.where((value) => value.between('id', first, last));
      return (await range.orderBy('id').execute()).map(toUser);
    },
    transfer: (from, to, cents) =>
      db.transaction().execute(async (transaction) => {
        await add(transaction, from, -cents);
        await add(transaction, to, cents);
        const row = await transaction.selectFrom('account').select('cents').where('id', '=', from).executeTakeFirst();
        return row?.cents ?? null;
      }),
    close: () => db.destroy(),
  };
}
