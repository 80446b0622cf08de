import assert from 'node:assert/strict';
import { DataSourceTransactionManager, TransactionTemplate } from '@vernal/starter-jdbc';
import { lazy } from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { configure, useLibrary } from '../../support.js';

const configuration = configure(`<insert id="add">insert into note (body) values (#{body})</insert>
  <select id="books" fetchSize="1">select id from book order by id</select>`);

onEachDatabase('SqlSession', (test, database) => {
  const library = useLibrary(test, database);
  const open = (options) => library.factory(configuration).openSession(options);
  const bodies = async () => (await library.sql('select body from note order by body')).flat();

  test('keeps only what it commits', async () => {
    const session = open();
    await Promise.all([session.insert('t.add', 'a'), session.insert('t.add', 'b')]);
    await session.commit();
    await session.insert('t.add', 'rolled back');
    await session.rollback();
    await session.insert('t.add', 'left open');
    await session.close();
    assert.deepEqual(await bodies(), ['a', 'b']);
    await library.assertAllReleased();
    await assertFails(() => session.insert('t.add', 'late'), 'VERNAL_SESSION_CLOSED');
  });

  test('joins a surrounding transaction', async () => {
    await new TransactionTemplate(new DataSourceTransactionManager(library.dataSource)).execute(async (status) => {
      const session = open();
      await session.insert('t.add', 'a');
      await session.commit();
      await session.close();
      assert.deepEqual(await bodies(), ['a']);
      status.setRollbackOnly();
    });
    assert.deepEqual(await bodies(), []);
  });

  test('closing frees the connection of an abandoned cursor, which then fails', async () => {
    const session = open();
    const cursor = session.selectCursor('t.books');
    assert.deepEqual((await cursor.next()).value, { id: 10 });
    await session.close();
    assert.deepEqual(await bodies(), []);
    await library.assertAllReleased();
    await assertFails(() => cursor.next(), 'VERNAL_SESSION_CLOSED');
  });

  test('a lazy association loads after the session has closed', async () => {
    class Book {
      title = lazy();
    }
    const lazily = configure(
      `<select id="title" resultType="string">select title from book where id = #{id}</select>
      <resultMap id="m" type="Book"><association property="title" column="id" select="title" fetchType="lazy"/></resultMap>
      <select id="s" resultMap="m">select id from book where id = 10</select>`,
      { typeAliases: [Book] },
    );
    const book = await library.inSession(lazily, (session) => session.selectOne('t.s'));
    assert.equal(await book.title, 'Emma');
    await library.assertAllReleased();
  });

  test('refuses an executor that it does not have', async () => {
    await assertFails(() => open('BULK'), 'VERNAL_BAD_MYBATIS_SETTING', 'BULK');
  });
});
