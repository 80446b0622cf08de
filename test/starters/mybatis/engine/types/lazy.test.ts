import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { DataSourceTransactionManager, TransactionTemplate } from '@vernal/starter-jdbc';
import { lazy, SqlSessionTemplate } from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { captureLogs } from '../../../../support/logs.js';
import { configure, useLibrary } from '../../support.js';

class Author {
  id;
  notes = lazy();
}

const BY_SELECT = '<collection property="notes" column="id" select="notes"/>';
const add = (library, id, body) => library.sql(`insert into note (id, body) values (${id}, '${body}')`);

onEachDatabase('lazy fields', (test, database) => {
  const library = useLibrary(test, database);
  const templateFor = (mapping, { type = 'Author', from = 'note', extra = '' } = {}) => {
    const body = `${extra}<resultMap id="m" type="${type}"><id property="id" column="id"/>${mapping}</resultMap>
      <select id="notes" resultType="string">select body from ${from} where id = #{id}</select>
      <select id="s" resultMap="m">select a.id, n.body from author a left join note n on n.id = a.id where a.id = 1</select>`;
    return new SqlSessionTemplate(library.factory(configure(body, { typeAliases: [Author] })));
  };
  const find = (mapping, options) => templateFor(mapping, options).selectOne('t.s');

  test('the select runs at the first await, once, after the transaction has ended', async () => {
    const transactions = new TransactionTemplate(new DataSourceTransactionManager(library.dataSource));
    const author = await transactions.execute(async () => find(BY_SELECT));
    assert.deepEqual([JSON.stringify(author), author.notes.loaded], ['{"id":1}', false]);
    assert.match(inspect(author), /notes: Lazy <not loaded>/);
    await add(library, 1, 'late');
    const [first, second] = await Promise.all([author.notes, author.notes]);
    await library.sql('delete from note');
    assert.deepEqual([first, first === second, first === (await author.notes)], [['late'], true, true]);
    assert.equal(JSON.stringify(author), '{"id":1,"notes":["late"]}');
    assert.match(inspect(author), /notes: Lazy \[ 'late' \]/);
    await library.assertAllReleased();
  });

  test("an open session's uncommitted rows are seen", async () => {
    const extra = `<insert id="add">insert into note (id, body) values (1, 'mine')</insert>`;
    const session = templateFor(BY_SELECT, { extra }).sqlSessionFactory.openSession();
    try {
      const author = await session.selectOne('t.s');
      await session.insert('t.add');
      assert.deepEqual(await author.notes, ['mine']);
    } finally {
      await session.close();
    }
  });

  test('it loads after its session has closed', async () => {
    const session = templateFor(BY_SELECT).sqlSessionFactory.openSession();
    const author = await session.selectOne('t.s');
    await session.close();
    await add(library, 1, 'after');
    assert.deepEqual(await author.notes, ['after']);
    await library.assertAllReleased();
  });

  test('a failure is not kept', async () => {
    const author = await find(BY_SELECT, { from: 'later' });
    await assert.rejects(async () => author.notes, /t\.notes/);
    await library.sql('create table later (id int, body varchar(9))');
    assert.deepEqual(await author.notes, []);
  });

  test('eager selects, joins and NULL keys fill the field at once', async () => {
    assert.deepEqual((await find('<collection property="notes" column="body" select="notes"/>')).notes.current, []);
    const joined = (tag) =>
      `<${tag} property="notes" ${tag === 'collection' ? 'ofType' : 'javaType'}="string"><result column="body"/></${tag}>`;
    assert.equal(await (await find(joined('association'))).notes, null);
    await add(library, 1, 'a');
    assert.deepEqual((await find(BY_SELECT.replace('/>', ' fetchType="eager"/>'))).notes.current, ['a']);
    assert.deepEqual((await find(joined('collection'))).notes.current, ['a']);
  });

  test('an ordinary field loads eagerly, and fetchType is warned about', async () => {
    const lines = captureLogs();
    assert.deepEqual((await find(BY_SELECT.replace('/>', ' fetchType="lazy"/>'), { type: 'map' })).notes, []);
    assert.match(lines.join(), /T\.xml:1: 'notes' loads eagerly despite fetchType/);
  });

  test("a namespace cache does not share one reader's lazy fields with another", async () => {
    captureLogs();
    const template = templateFor(BY_SELECT, { extra: '<cache/>' });
    assert.deepEqual(await (await template.selectOne('t.s')).notes, []);
    await add(library, 1, 'a');
    assert.deepEqual(await (await template.selectOne('t.s')).notes, ['a']);
  });

  test('a field that nothing maps says so', async () => {
    await assertFails(async () => (await find('')).notes, 'VERNAL_LAZY_NOT_MAPPED');
    assert.deepEqual(await lazy([1]), [1]);
  });
});
