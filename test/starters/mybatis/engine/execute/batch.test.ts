import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { configure, useLibrary } from '../../support.js';
import { setTimeout } from 'node:timers/promises';
import {
  currentTransaction,
  DataSourceTransactionManager,
  DuplicateKeyError,
  TransactionTemplate,
} from '@vernal/starter-jdbc';
import { BATCH_UPDATE_RETURN_VALUE, SqlSessionTemplate } from '@vernal/starter-mybatis';

const configuration = configure(`
  <insert id="add" useGeneratedKeys="true" keyProperty="id">insert into note (body) values (#{body})</insert>
  <insert id="keyed"><selectKey keyProperty="id">select max(id) from note</selectKey>insert into note (body) values (#{body})</insert>
  <insert id="numbered"><selectKey keyProperty="id" order="BEFORE">select 900</selectKey>insert into note values (#{id}, #{body})</insert>
  <update id="touch">update note set body = body</update>
  <select id="notes" resultType="string">select body from note order by body</select>`);

onEachDatabase('batches', (test, database) => {
  const library = useLibrary(test, database);
  const open = () => library.factory(configuration).openSession('BATCH');
  const bodies = async () => (await library.sql('select body from note order by body')).flat();
  const inTransaction = (work, propagation = undefined) =>
    new TransactionTemplate(new DataSourceTransactionManager(library.dataSource), { propagation }).execute(work);
  const newTemplate = () => new SqlSessionTemplate(library.factory(configuration), 'BATCH');

  test('a flush runs what waits, gives the counts and writes the keys', async () => {
    const session = open();
    const notes = ['a', 'b', 'c', 'd', 'e'].map((body) => ({ id: undefined, body }));
    for (const [at, id] of ['add', 'add', 'keyed', 'keyed', 'numbered'].entries()) {
      assert.equal(await session.insert(`t.${id}`, notes[at]), BATCH_UPDATE_RETURN_VALUE);
    }
    await session.update('t.touch');
    assert.deepEqual(
      notes.map(({ id }) => id),
      [undefined, undefined, undefined, undefined, 900],
    );
    const results = await session.flushStatements();
    assert.deepEqual(
      results.map((result) => `${result.mappedStatement.id} ${result.updateCounts}`),
      ['t.add 1,1', 't.keyed 1,1', 't.numbered 1', 't.touch 5'],
    );
    assert.deepEqual(results[0].parameterObjects, notes.slice(0, 2));
    assert.deepEqual(await session.flushStatements(), []);
    await session.commit();
    await session.close();
    assert.deepEqual(notes.map(Object.values), await library.sql('select id, body from note order by body'));
  });

  test('a select, a cursor and a commit flush; a rollback and a close discard', async () => {
    const session = open();
    const reused = { body: 'a' };
    const adding = session.insert('t.add', reused);
    reused.body = 'changed';
    assert.deepEqual(await session.selectList('t.notes'), ['a']);
    await adding;
    await session.insert('t.add', 'b');
    const streamed = [];
    for await (const body of session.selectCursor('t.notes')) streamed.push(body);
    assert.deepEqual(streamed, ['a', 'b']);
    await session.insert('t.add', 'c');
    await session.commit();
    await session.insert('t.add', 'rolled back');
    await session.rollback();
    await session.commit();
    await session.insert('t.add', 'closed');
    await session.close();
    assert.deepEqual(await bodies(), ['a', 'b', 'c']);
  });

  test('a failure names the statement and the row', async () => {
    const session = open();
    await session.update('t.touch');
    for (const body of ['a', 'b', 'a', 'c']) await session.insert('t.add', body);
    const error = await session.commit().catch((thrown) => thrown);
    await session.close();
    assert.ok(error instanceof DuplicateKeyError);
    assert.match(error.message, /^T.xml:2: t.add failed while running row 3 of batch 2\./);
    assert.deepEqual(
      error['batchResults'].map((result) => result.updateCounts),
      [[0], [1, 1]],
    );
    assert.deepEqual(await bodies(), []);
  });

  test('a template flushes before a savepoint and before the commit', async () => {
    const template = newTemplate();
    await inTransaction(async () => {
      await template.insert('t.add', 'a');
      assert.deepEqual(await bodies(), []);
      const nested = inTransaction(async (status) => {
        await template.insert('t.add', 'undone');
        await setTimeout(20);
        status.setRollbackOnly();
      }, 'NESTED');
      await Promise.all([nested, setTimeout(10).then(() => template.insert('t.add', 'beside'))]);
      currentTransaction(library.dataSource).registerSynchronization({
        beforeCommit: () => template.insert('t.add', 'late'),
      });
    });
    assert.deepEqual(await bodies(), ['a', 'beside', 'late']);
  });

  test("a failure at a template's last flush rolls back, and outside a transaction nothing waits", async () => {
    const template = newTemplate();
    assert.equal(await template.insert('t.add', 'a'), 1);
    assert.deepEqual(await template.flushStatements(), []);
    await assert.rejects(
      inTransaction(() => Promise.all(['b', 'a'].map((body) => template.insert('t.add', body)))),
      DuplicateKeyError,
    );
    assert.deepEqual(await bodies(), ['a']);
  });

  test('the executor type cannot change inside a transaction', async () => {
    const batch = newTemplate();
    await inTransaction(async () => {
      await new SqlSessionTemplate(batch.sqlSessionFactory).selectList('t.notes');
      await assertFails(() => batch.insert('t.add', 'a'), 'VERNAL_EXECUTOR_TYPE_CHANGED', 'SIMPLE', 'BATCH');
    });
  });
});
