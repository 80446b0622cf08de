import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../../support/databases.js';
import { configure, useLibrary } from '../../support.js';
import { createKnex, DataSourceTransactionManager, JdbcTemplate, TransactionTemplate } from '@vernal/starter-jdbc';
import { SqlSessionTemplate } from '@vernal/starter-mybatis';

const XML = `<insert id="add">insert into note (body) values (#{body})</insert>
  <select id="book">select id, title from book where id = #{id}</select>
  <select id="fresh" flushCache="true">select id from book where id = 10</select>
  <select id="locked">select id from book where id = 10 for update</select>
  <select id="notes" resultType="string">select body from note order by body</select>
  <select id="addReturning" resultType="string">insert into note (body) values (#{body}) returning body</select>`;

onEachDatabase('the session cache', (test, database) => {
  const library = useLibrary(test, database);
  const inTransaction = (work, propagation = undefined) =>
    new TransactionTemplate(new DataSourceTransactionManager(library.dataSource), { propagation }).execute(work);
  const newTemplate = (xml = XML) => new SqlSessionTemplate(library.factory(configure(xml)));
  const survives = async (session, act) => {
    const first = await session.selectOne('t.book', 10);
    await act();
    return first === (await session.selectOne('t.book', 10));
  };

  for (const executorType of ['SIMPLE', 'REUSE', 'BATCH']) {
    test(`a ${executorType} session remembers until something clears it`, async () => {
      const session = library.factory(configure(XML)).openSession({ executorType } as never);
      assert.equal(await survives(session, () => session.selectOne('t.book', 11)), true);
      assert.equal(await survives(session, () => session.insert('t.add', 'a')), false);
      assert.equal(await survives(session, () => session.selectOne('t.fresh')), false);
      for (const end of ['clearCache', 'commit', 'rollback'])
        assert.equal(await survives(session, () => session[end]()), false);
      await session.close();
    });
  }

  test('localCacheScope STATEMENT turns it off', () =>
    library.inSession(configure(XML, { localCacheScope: 'STATEMENT' }), async (session) => {
      assert.equal(await survives(session, () => {}), false);
    }));

  test('it is bounded, and each caller has a list of its own', () =>
    library.inSession(configure(XML), async (session) => {
      (await session.selectList('t.book', 10)).pop();
      assert.equal((await session.selectList('t.book', 10)).length, 1);
      const many = () => Promise.all(Array.from({ length: 300 }, (_, id) => session.selectOne('t.book', 100 + id)));
      assert.equal(await survives(session, many), false);
    }));

  test('a select that writes, or that an update overtakes, leaves nothing stale', () =>
    library.inSession(configure(XML), async (session) => {
      await Promise.all([session.selectList('t.notes'), session.insert('t.add', 'a')]);
      assert.deepEqual(await session.selectList('t.notes'), ['a']);
      if (database.dialect === 'mysql' && !database.mariadb) return; // it has no returning
      await session.selectOne('t.addReturning', 'b');
      assert.deepEqual(await session.selectList('t.notes'), ['a', 'b']);
    }));

  if (database.dialect !== 'sqlite') {
    test('a locking select always runs, and clears it', () =>
      library.inSession(configure(XML), async (session) => {
        assert.notEqual(await session.selectOne('t.locked'), await session.selectOne('t.locked'));
        assert.equal(await survives(session, () => session.selectOne('t.locked')), false);
      }));
  }

  test('a template has one for each transaction, and none outside', async () => {
    const template = newTemplate();
    assert.equal(await survives(template, () => {}), false);
    assert.equal(await inTransaction(() => survives(template, () => template.selectOne('t.book', 11))), true);
    assert.equal(await inTransaction(() => survives(template, () => template.clearCache())), false);
    const read = () => inTransaction(() => template.selectOne('t.book', 10));
    assert.notEqual(await read(), await read());
  });

  test('it sees what JdbcTemplate, knex and other sessions write, and what a savepoint undoes', async () => {
    const template = newTemplate();
    const knex = await createKnex(library.dataSource);
    const expect = async (...bodies) => assert.deepEqual(await template.selectList('t.notes'), bodies);
    await inTransaction(async () => {
      await expect();
      await new JdbcTemplate(library.dataSource).update("insert into note (body) values ('a')");
      await expect('a');
      await knex('note').insert({ body: 'b' });
      await expect('a', 'b');
      await library.inSession(configure(XML), (session) => session.insert('t.add', 'c'));
      await expect('a', 'b', 'c');
      await inTransaction(async (status) => {
        await template.insert('t.add', 'd');
        await expect('a', 'b', 'c', 'd');
        status.setRollbackOnly();
      }, 'NESTED');
      await expect('a', 'b', 'c');
    });
  });

  test('work beside a NESTED call is not given what that call read', () => {
    const template = newTemplate();
    return inTransaction(async () => {
      let hasRead;
      const beside = new Promise((resolve) => (hasRead = resolve)).then(() => template.selectList('t.notes'));
      await inTransaction(async (status) => {
        await template.insert('t.add', 'undone');
        hasRead(await template.selectList('t.notes'));
        await template.selectOne('t.book', 10);
        status.setRollbackOnly();
      }, 'NESTED');
      assert.deepEqual(await beside, []);
    });
  });

  test('the namespace cache stands in front of it, and takes only what is committed', async () => {
    const factory = library.factory(configure(`<cache/>${XML}`));
    const template = new SqlSessionTemplate(factory);
    const session = factory.openSession('BATCH');
    await session.insert('t.add', 'undone');
    assert.deepEqual(await session.selectList('t.notes'), ['undone']);
    await session.rollback();
    assert.deepEqual(await template.selectList('t.notes'), []);
    await library.sql("insert into note (body) values ('a')");
    assert.deepEqual(await template.selectList('t.notes'), []);
    await session.insert('t.add', 'b');
    await session.commit();
    await session.close();
    assert.deepEqual(await template.selectList('t.notes'), ['a', 'b']);
  });
});
