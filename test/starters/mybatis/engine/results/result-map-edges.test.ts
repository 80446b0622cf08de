import assert from 'node:assert/strict';
import { many, Result, Select } from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { configure, useLibrary } from '../../support.js';

const JOIN =
  'select a.id, b.id b_id, b.title b_title, b.kind b_kind from author a left join book b on b.author_id = a.id';

onEachDatabase('result map edges', (test, database) => {
  const library = useLibrary(test, database);
  const mapped = (body, sql, options, type = 'map') =>
    library.select(
      `<resultMap id="m" type="${type}">${body}</resultMap><select id="s" resultMap="m">${sql}</select>`,
      options,
    );

  test("a case's mapping wins over the enclosing one, whatever the order of the columns", async () => {
    const body = `<result property="label" column="title"/><discriminator column="id" javaType="int">
      <case value="10"><result property="label" column="kind"/></case></discriminator>`;
    const results = await mapped(body, 'select id, kind, title from book order by id');
    assert.deepEqual(
      results.map(({ label }) => label),
      ['novel', 'Oku', 'Sanditon'],
    );
  });

  test('a NULL does not create the objects on its path', async () => {
    const body = '<result property="name.full" column="full_name"/>';
    assert.deepEqual(
      await mapped(body, 'select id, full_name from author where id > 1 order by id', { callSettersOnNulls: true }),
      [{ id: 2, name: { full: 'Basho' } }, { id: 3 }],
    );
  });

  test("a path's last field gives the type", async () => {
    class State {
      alive = false;
    }
    class Author {
      state = new State();
    }
    const [author] = await mapped(
      '<result property="state.alive" column="alive"/>',
      'select alive from author where id = 3',
      { typeAliases: [Author] },
      'Author',
    );
    assert.equal(author.state.alive, true);
  });

  test('notNullColumn may have braces, and must be selected', async () => {
    const books = (columns) =>
      mapped(
        `<id property="id" column="id"/><collection property="books" ofType="int" columnPrefix="b_" notNullColumn="${columns}"><id column="id"/></collection>`,
        `${JOIN} where a.id = 1`,
      );
    assert.deepEqual(await books('{kind}'), [{ id: 1, books: [10] }]);
    await assertFails(() => books('knd'), 'VERNAL_BAD_RESULT_MAP', 'b_knd');
  });

  test('nested maps that list nothing differ by the whole row', async () => {
    const body =
      '<id property="id" column="id"/><collection property="rows" ofType="map" columnPrefix="x_" autoMapping="true"/>';
    assert.deepEqual(await mapped(body, 'select author_id as id, 7 as x_n, title from book where author_id = 1'), [
      { id: 1, rows: [{ n: 7 }, { n: 7 }] },
    ]);
  });

  test('a row can be a Map, with its collections', async () => {
    class Rows {
      @Select('select id, full_name from author where id = 1')
      flat() {
        return many(Map);
      }

      @Select(`${JOIN} where a.id = 1 order by 2`)
      @Result({ property: 'id', column: 'id', id: true })
      @Result({ property: 'titles', many: { resultMap: 't.title' } })
      joined() {
        return many(Map);
      }
    }
    const configuration = configure('<resultMap id="title" type="string"><result column="b_title"/></resultMap>', {
      mapUnderscoreToCamelCase: true,
    });
    await library.inSession(configuration, async (session) => {
      const rows = session.getMapper(Rows);
      assert.deepEqual(await rows.flat(), [new Map(Object.entries({ id: 1, full_name: 'Austen' }))]);
      assert.deepEqual(await rows.joined(), [new Map(Object.entries({ id: 1, titles: ['Emma', 'Sanditon'] }))]);
    });
  });

  if (database.dialect !== 'mysql') return;

  test('children can come from a later result set, and lead back', async () => {
    await library.sql(
      'create procedure shelf() begin select id from author order by id; select author_id, title from book order by id; end',
    );
    const authors = await library.select(`
      <resultMap id="a" type="map"><id property="id" column="id"/>
        <collection property="books" resultMap="b" resultSet="books" column="id" foreignColumn="author_id"/></resultMap>
      <resultMap id="b" type="map">
        <association property="author" resultMap="a" resultSet="authors" column="author_id" foreignColumn="id"/></resultMap>
      <select id="s" resultMap="a" resultSets="authors,books" statementType="CALLABLE">{call shelf()}</select>`);
    assert.deepEqual(
      authors.map(({ books }) => books.map(({ title, author }) => title + author.id)),
      [['Emma1', 'Sanditon1'], ['Oku2'], []],
    );
  });
});
