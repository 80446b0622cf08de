import assert from 'node:assert/strict';
import { onEachDatabase, onEachServer } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { configure, useLibrary } from '../../support.js';
import { SqlSessionTemplate } from '@vernal/starter-mybatis';

const ROUTINES = {
  mysql: [
    'create procedure shelves() begin select * from author order by id; select * from book order by id; end',
    'create procedure sums(a int, out b int, inout c varchar(20)) begin set b = a + 1; set c = concat(c, a); end',
    'create function twice(a int) returns int deterministic return a * 2',
    'create procedure titles(a int) select title from book where author_id = a order by id',
    'create procedure two_sets(a int) begin select full_name from author where id = a; select title from book where author_id = a; end',
  ],
  postgresql: [
    `create procedure shelves(inout x refcursor, inout y refcursor) language plpgsql as $$ begin
      open x for select * from author order by id; open y for select * from book order by id; end $$`,
    'create procedure sums(a int, out b int, inout c text) language plpgsql as $$ begin b := a + 1; c := c || a; end $$',
    'create function twice(a int) returns int language sql as $$ select a * 2 $$',
    'create function titles(a int) returns table (title text) language sql as $$ select title from book where author_id = a order by id $$',
    `create function two_sets(out x refcursor, a int, out y refcursor) language plpgsql as $$ begin
      open x for select full_name from author where id = a; open y for select title from book where author_id = a; end $$`,
  ],
};
const MAPS = `<resultMap id="author" type="map"><result property="name" column="full_name"/></resultMap>
  <resultMap id="book" type="map"><result property="called" column="title"/></resultMap>`;
const SUMS = '{call sums(#{a}, #{b, mode=OUT, jdbcType=INTEGER}, /* ? */ #{c, mode=INOUT, jdbcType=VARCHAR})}';
const callable = (sql, attributes = '') =>
  configure(`${MAPS}<select id="s" statementType="CALLABLE" ${attributes}>${sql}</select>`);

onEachServer('stored procedures', (test, database) => {
  const library = useLibrary(test, database);
  const call = (sql, parameter, attributes = '') =>
    new SqlSessionTemplate(library.factory(callable(sql, attributes))).selectList('t.s', parameter);
  test.before(async () => {
    for (const sql of ROUTINES[database.dialect]) await library.sql(sql);
  });

  test('OUT and INOUT values are written back, also by calls that share a connection', () =>
    library.inSession(callable(SUMS), async (session) => {
      const parameters = [
        { a: 1, c: 'x' },
        { a: 5, c: "y'" },
        { a: 1, c: 'x' },
      ];
      await Promise.all([session.selectList('t.s', parameters[0]), session.update('t.s', parameters[1])]);
      assert.equal(await session.selectOne('t.s', parameters[2]), null);
      assert.deepEqual(parameters, [
        { a: 1, b: 2, c: 'x1' },
        { a: 5, b: 6, c: "y'5" },
        { a: 1, b: 2, c: 'x1' },
      ]);
    }));

  test("a function's value goes through its type", async () => {
    const parameter = new Map([['a', 21]]);
    await call('{ #{r, mode=OUT, javaType=String} = call twice(#{a}) };', parameter);
    assert.equal(parameter.get('r'), '42');
  });

  test('a result set is mapped', async () => {
    assert.deepEqual(await call('{call titles(#{a})}', 1, 'resultType="string"'), ['Emma', 'Sanditon']);
  });

  test('several result maps take a result set each', async () => {
    const cursor = '#{unused, mode=OUT, jdbcType=CURSOR}';
    const sql = `{call two_sets(${database.dialect === 'mysql' ? '#{a}' : `${cursor}, #{a}, ${cursor}`})}`;
    assert.deepEqual(await call(sql, { a: 2 }, 'resultMap="author,book"'), [[{ name: 'Basho' }], [{ called: 'Oku' }]]);
    await library.assertAllReleased();
  });

  test('result sets are joined by resultSet and foreignColumn', async () => {
    const cursor = '#{unused, mode=OUT, jdbcType=CURSOR}';
    const configuration = configure(`${MAPS}<resultMap id="joined" type="map" extends="author">
        <collection property="books" resultMap="book" resultSet="books" column="id" foreignColumn="author_id"/></resultMap>
      <select id="s" statementType="CALLABLE" resultSets="authors,books" resultMap="joined">
        {call shelves(${database.dialect === 'mysql' ? '' : `${cursor}, ${cursor}`})}</select>`);
    const authors = await library.inSession(configuration, (session) => session.selectList('t.s'));
    assert.deepEqual(
      authors.map(({ books }) => books.map(({ called }) => called)),
      [['Emma', 'Sanditon'], ['Oku'], []],
    );
  });

  test('without column and foreignColumn, an owner gets the whole result set', async () => {
    const cursor = '#{unused, mode=OUT, jdbcType=CURSOR}';
    const configuration = configure(`${MAPS}<resultMap id="whole" type="map" extends="author">
        <collection property="books" resultMap="book" resultSet="books"/></resultMap>
      <select id="s" statementType="CALLABLE" resultSets="authors,books" resultMap="whole">
        {call shelves(${database.dialect === 'mysql' ? '' : `${cursor}, ${cursor}`})}</select>`);
    const [author] = await library.inSession(configuration, (session) => session.selectList('t.s'));
    assert.deepEqual(author.books.map(({ called }) => called).sort(), ['Emma', 'Oku', 'Sanditon']);
  });

  if (database.dialect === 'postgresql') {
    test('a refcursor with a result map is written to the parameter', async () => {
      const parameter = { a: 2 };
      await call(
        '{call two_sets(#{x, mode=OUT, jdbcType=CURSOR, resultMap=author}, #{a}, #{y, mode=OUT, jdbcType=CURSOR, resultMap=book})}',
        parameter,
      );
      assert.deepEqual(parameter, { a: 2, x: [{ name: 'Basho' }], y: [{ called: 'Oku' }] });
    });
  }

  test('an OUT value needs a call, and an object to go to', async () => {
    await assertFails(
      () => call('{#{r, mode=OUT} = call twice(#{a})}', 1),
      'VERNAL_BAD_PROCEDURE_CALL',
      "'r'",
      'T.xml:2',
    );
    await assertFails(() => call('select #{r, mode=OUT}', {}), 'VERNAL_BAD_PROCEDURE_CALL', 'not a call');
    await assertFails(() => library.select(`<select id="s">${SUMS}</select>`), 'VERNAL_BAD_PROCEDURE_CALL', 'CALLABLE');
  });
});

onEachDatabase(
  'stored procedures',
  (test, database) => {
    const library = useLibrary(test, database);
    test('are refused', () =>
      library.inSession(callable(SUMS), (session) =>
        assertFails(
          () => session.selectList('t.s', {}),
          'VERNAL_MYBATIS_UNSUPPORTED',
          'SQLite has no stored procedures',
          't.s',
        ),
      ));
  },
  ['sqlite'],
);
