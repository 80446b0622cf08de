import assert from 'node:assert/strict';
import {
  createDataSource,
  createKnex,
  DataSourceTransactionManager,
  DuplicateKeyError,
  JdbcTemplate,
  QueryTimeoutError,
  TransactionTemplate,
} from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../../support/databases.js';

onEachDatabase('Knex', (test, database) => {
  let dataSource, knex, transactions;
  const titles = () => knex('book').orderBy('id').pluck('title');
  const add = (title, on = knex) => on('book').insert({ title });
  const fail = () => Promise.reject(new Error('undo'));

  test.before(async () => {
    dataSource = await createDataSource({ url: database.url });
    knex = createKnex(dataSource);
    transactions = new TransactionTemplate(new DataSourceTransactionManager(dataSource));
  });
  test.before.each(() =>
    knex.schema.dropTableIfExists('book').createTable('book', (table) => {
      table.increments();
      table.string('title').unique();
      table.boolean('read').defaultTo(false);
      table.datetime('at');
    }),
  );
  test.after(() => dataSource.close());

  test('reads and writes', async () => {
    const at = new Date('2024-02-29T01:02:03Z');
    assert.deepEqual(await knex('book').insert([{ title: 'a' }, { title: 'b' }]), [1, 2]);
    assert.deepEqual(await knex('book').insert({ title: 'c?', at }).returning(['id', 'title']), [
      { id: 3, title: 'c?' },
    ]);
    assert.deepEqual(await knex('book').where({ id: 3 }).first(), { id: 3, title: 'c?', read: false, at });
    assert.equal(await knex('book').where('id', '<', 3).update({ read: true }), 2);
    assert.equal(await knex('book').where({ id: 1 }).del(), 1);
    assert.deepEqual(await knex('book').count({ n: '*' }), [{ n: 2 }]);
    const raw = await knex.raw('select title from ?? where id = ?', ['book', 2]);
    assert.deepEqual({ mysql: raw[0], postgresql: raw.rows, sqlite: raw }[database.dialect], [{ title: 'b' }]);
  });

  test('an object stays a value, and errors hold no values', async () => {
    await add('secret');
    await knex.raw('delete from book where title = ?', [{ title: 1 }]);
    await add({ title: 1 });
    assert.deepEqual(await titles(), ['secret', '{"title":1}']);
    await assert.rejects(
      async () => add('secret'),
      (error) => error instanceof DuplicateKeyError && !error.stack.includes('secret'),
    );
  });

  test('alters tables', async () => {
    await add('a');
    await knex.schema.alterTable('book', (table) => table.dropColumn('at'));
    await knex.schema.alterTable('book', (table) => table.renameColumn('read', 'seen'));
    await knex.schema.alterTable('book', (table) => table.string('title', 99).alter());
    assert.deepEqual(Object.keys(await knex('book').columnInfo()).sort(), ['id', 'seen', 'title']);
    assert.deepEqual([await knex.schema.hasTable('book'), await knex.schema.hasColumn('book', 'at')], [true, false]);
    assert.deepEqual(await titles(), ['a']);
  });

  test('altering a table keeps the rows and keys that refer to it', async () => {
    await knex.schema.createTable('note', (table) =>
      table.integer('book').unsigned().references('book.id').onDelete('cascade'),
    );
    await add('a');
    await knex('note').insert({ book: 1 });
    await knex.schema.alterTable('book', (table) => table.dropColumn('at'));
    await knex.schema.alterTable('book', (table) => table.string('title', 99).alter());
    await knex.schema.alterTable('note', (table) => table.renameColumn('book', 'about'));
    assert.deepEqual(await knex('note').pluck('about'), [1]);
    await assert.rejects(async () => knex('note').insert({ about: 9 }), { code: 'VERNAL_DATA_INTEGRITY_VIOLATION' });
    await knex.schema.dropTable('note');
  });

  test('streams, and gives the connection back when left early', async () => {
    await knex.batchInsert(
      'book',
      Array.from({ length: 100 }, (_, n) => ({ title: `t${n}` })),
    );
    assert.equal((await knex('book').stream({ fetchSize: 7 }).toArray()).length, 100);
    for await (const row of knex('book').stream({ fetchSize: 2 })) if (row) break;
    await assert.rejects(knex('missing').stream().toArray(), { code: 'VERNAL_BAD_SQL_GRAMMAR' });
    while (dataSource.poolStats().active > 0) await new Promise(setImmediate);
  });

  if (database.dialect !== 'sqlite') {
    test('a timeout cancels the statement', async () => {
      const sleep =
        database.dialect === 'mysql' ? 'select sleep(20) from (select 1 union select 2) t' : 'select pg_sleep(20)';
      await assert.rejects(async () => knex.raw(sleep).timeout(50), QueryTimeoutError);
    });
  }

  test('a builder joins where it is awaited, or the call that returned it', async () => {
    const early = add('early');
    for (const build of [async () => await early, () => add('returned'), () => add('cloned').clone()]) {
      await transactions.execute((status) => (status.setRollbackOnly(), build()));
    }
    const { late } = await transactions.execute(() => ({ late: add('late') }));
    await assert.rejects(async () => late, { code: 'VERNAL_TRANSACTION_ENDED' });
    assert.deepEqual(await titles(), []);
  });

  test('knex.transaction() is a transaction alone and a savepoint inside one', async () => {
    await assert.rejects(
      knex.transaction(() => new JdbcTemplate(dataSource).update("insert into book (title) values ('x')").then(fail)),
      /undo/,
    );
    await transactions.execute(async () => {
      await add('a');
      await assert.rejects(
        knex.transaction((trx) => add('y', trx).then(fail)),
        /undo/,
      );
      await knex.transaction((trx) => trx.transaction(() => add('b', trx)));
    });
    const undone = await knex.transaction();
    await add('z').transacting(undone);
    await undone.rollback();
    const kept = await knex.transaction();
    await add('c', kept);
    await kept.commit();
    await assert.rejects(async () => add('late', kept), { code: 'VERNAL_TRANSACTION_ENDED' });
    assert.deepEqual(await titles(), ['a', 'b', 'c']);
  });
});
