import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { configure, useLibrary } from '../../support.js';

const JOIN = 'select a.id, b.id as b_id, b.title as b_title from author a left join book b on b.author_id = a.id';
const BOOKS = `<resultMap id="m" type="map"><id property="id" column="id"/>
  <collection property="books" columnPrefix="b_"><id property="id" column="id"/></collection></resultMap>`;
const GROUPED = [
  { id: 1, books: [{ id: 10 }, { id: 12 }] },
  { id: 2, books: [{ id: 11 }] },
  { id: 3, books: [] },
];

onEachDatabase('nested results', (test, database) => {
  const library = useLibrary(test, database);
  const { select } = library;
  const drain = (configuration) =>
    library.inSession(configuration, async (session) => {
      const results = [];
      for await (const result of session.selectCursor('t.s')) results.push(structuredClone(result));
      return results;
    });

  test('a join groups rows that are apart or repeated', async () => {
    const sql = `${JOIN} cross join author twice order by coalesce(b.id, 99)`;
    assert.deepEqual(await select(`${BOOKS}<select id="s" resultMap="m">${sql}</select>`), GROUPED);
  });

  test('row bounds count parents', async () => {
    const configuration = configure(`${BOOKS}<select id="s" resultMap="m">${JOIN} order by 1, 2</select>`);
    const page = await library.inSession(configuration, (session) => session.selectList('t.s', null, { limit: 2 }));
    assert.deepEqual(page, GROUPED.slice(0, 2));
  });

  test('a cursor gives each parent whole, across batches', async () => {
    const body = (ordered) =>
      `${BOOKS}<select id="s" resultMap="m" fetchSize="1" resultOrdered="${ordered}">${JOIN} order by 1, 2</select>`;
    assert.deepEqual(await drain(configure(body(true))), GROUPED);
    await assertFails(() => drain(configure(body(false))), 'VERNAL_BAD_CURSOR', 'resultOrdered');
  });

  test("a child can refer back to its parent, in a class's own Set", async () => {
    class Author {
      books = new Set();
    }
    const body = `<resultMap id="m" type="Author"><id property="id" column="id"/>
      <collection property="books"><id property="id" column="b_id"/><association property="author" resultMap="m"/>
      </collection></resultMap><select id="s" resultMap="m">${JOIN} where a.id = 1</select>`;
    const [author] = await select(body, { typeAliases: [Author] });
    assert.ok(author.books instanceof Set);
    assert.deepEqual(
      [...author.books].map((book) => book.author === author),
      [true, true],
    );
  });

  test('nested selects that lead back end as references', async () => {
    const [author] = await select(`
      <resultMap id="a" type="map"><collection property="books" column="id" select="books"/></resultMap>
      <resultMap id="b" type="map"><association property="author" column="author_id" select="author"/></resultMap>
      <select id="books" resultMap="b">select title, author_id from book where author_id = #{id} order by id</select>
      <select id="author" resultMap="a">select id from author where id = #{id}</select>
      <select id="s" resultMap="a">select id from author where id = 1</select>`);
    assert.deepEqual(
      author.books.map(({ title }) => title),
      ['Emma', 'Sanditon'],
    );
    assert.equal(author.books[0].author.books[1], author.books[1]);
  });

  test('a constructor takes a nested select and a nested map, and is called once for each row', async () => {
    const calls = [];
    class Book {
      constructor(author, cover) {
        if (author) calls.push([author, cover]);
        else if (cover) throw new Error('called too early');
      }
    }
    const body = `<resultMap id="m" type="Book" autoMapping="false"><constructor>
        <arg column="author_id" select="name"/><arg resultMap="cover"/></constructor></resultMap>
      <resultMap id="cover" type="map" autoMapping="false"><result property="title" column="title"/></resultMap>
      <select id="name" resultType="string">select full_name from author where id = #{id}</select>
      <select id="s" resultMap="m">select * from book where id != 12 order by id</select>`;
    await select(body, { typeAliases: [Book] });
    assert.deepEqual(calls, [
      ['Austen', { title: 'Emma' }],
      ['Basho', { title: 'Oku' }],
    ]);
  });

  test('an association whose select gives several rows names that select', async () => {
    const body = `<resultMap id="m" type="map"><association property="book" column="id" select="books"/></resultMap>
      <select id="books">select id from book where author_id = #{id}</select>
      <select id="s" resultMap="m">select id from author</select>`;
    await assertFails(() => select(body), 'VERNAL_TOO_MANY_RESULTS', 'T.xml:2', 't.books');
  });
});
