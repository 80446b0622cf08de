import assert from 'node:assert/strict';
import { DuplicateKeyError, QueryTimeoutError } from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails, assertIncludes } from '../../../../support/failures.js';
import { captureLogs } from '../../../../support/logs.js';
import { configure, useLibrary } from '../../support.js';

const LAST_ID = { sqlite: 'last_insert_rowid()', mysql: 'last_insert_id()', postgresql: 'lastval()' };

onEachDatabase('statements', (test, database) => {
  const library = useLibrary(test, database);
  const insert = (body, parameter, options) =>
    library.inSession(configure(body, options), (session) => session.insert('t.i', parameter));
  const notes = async () =>
    (await library.sql('select id, body from note order by id')).map(([id, body]) => ({ id, body }));

  test('generated keys reach each row of a list', async () => {
    const rows = [{ body: 'a' }, { body: 'b' }];
    const body = `<insert id="i" keyProperty="id">insert into note (body) values
      <foreach collection="list" item="note" separator=",">(#{note.body})</foreach></insert>`;
    assert.equal(await insert(body, rows, { useGeneratedKeys: true }), 2);
    assert.deepEqual(rows, await notes());
  });

  test('selectKey runs after, on the same connection', async () => {
    const note = { body: 'a' };
    const key = `<selectKey keyProperty="id" resultType="long">select ${LAST_ID[database.dialect]}</selectKey>`;
    await insert(`<insert id="i">${key} insert into note (body) values (#{body})</insert>`, note);
    assert.deepEqual([note], await notes());
  });

  test('selectKey runs before, for several properties, and needs one row', async () => {
    const body = (sql) => `<insert id="i"><selectKey keyProperty="id,body" order="BEFORE">${sql}</selectKey>
      insert into note values (#{id}, #{body})</insert>`;
    await insert(body("select 'z' as body, 70 as id"), {});
    assert.deepEqual(await notes(), [{ id: 70, body: 'z' }]);
    await assertFails(() => insert(body('select id, title from book'), {}), 'VERNAL_BAD_SELECT_KEY', 'not 3');
  });

  test('type handlers apply by name and by class, in both directions', async () => {
    class Tags {
      names = [];
    }
    const tagged = (...names) => Object.assign(new Tags(), { names });
    const configuration = configure(`
      <insert id="i">insert into note values (1, #{tags}), (2, #{data, typeHandler=com.x.JacksonTypeHandler})</insert>
      <resultMap id="json" type="map"><result property="data" column="body" typeHandler="JsonTypeHandler"/></resultMap>
      <select id="tags" resultType="Tags">select body from note where id = 1</select>
      <select id="data" resultMap="json">select body from note where id = 2</select>`);
    const handler = { toDatabase: ({ names }) => names.join(), fromDatabase: (text) => tagged(...text.split(',')) };
    configuration.registerTypeHandler(handler, { type: Tags });
    await library.inSession(configuration, async (session) => {
      await session.insert('t.i', { tags: tagged('a', 'b'), data: { n: 1 } });
      assert.deepEqual(await session.selectOne('t.tags'), tagged('a', 'b'));
      assert.deepEqual(await session.selectOne('t.data'), { data: { n: 1 } });
    });
  });

  test("a database's error keeps its class and gains the place, the activity and the SQL", async () => {
    const body = '\n<insert id="i">insert into note (body) values (#{body})</insert>';
    await insert(body, { body: 'a' });
    const error = await insert(body, { body: 'a' }).catch((thrown) => thrown);
    assert.ok(error instanceof DuplicateKeyError);
    assert.equal(error.name, 'DuplicateKeyError');
    assert.match(
      error.message,
      /^T.xml:2: t.i failed while running the SQL\.[^]*SQL: insert into note \(body\) values \(\?\)$/,
    );
    assert.deepEqual([error.file, error.line, error.statement], ['T.xml', 2, 't.i']);
    assert.deepEqual([error.activity, error.sql], ['running the SQL', 'insert into note (body) values (?)']);
  });

  test('a trailing semicolon is harmless, with keys and in a cursor', async () => {
    const note = { body: 'a' };
    await insert(
      '<insert id="i" useGeneratedKeys="true" keyProperty="id">insert into note (body) values (#{body});\n</insert>',
      note,
    );
    await library.inSession(configure('<select id="s">select id, body from note; </select>'), async (session) => {
      assert.deepEqual(await session.selectList('t.s'), [note]);
      const streamed = [];
      for await (const row of session.selectCursor('t.s')) streamed.push(row);
      assert.deepEqual(streamed, [note]);
    });
  });

  test('databaseId chooses the statement and its selectKey', async () => {
    const key = (id, attribute) => `<selectKey keyProperty="id" order="BEFORE" ${attribute}>select ${id}</selectKey>`;
    const body = `<insert id="i">insert into note values (1, 'any')</insert>
      <insert id="i" databaseId="other">nonsense</insert>
      <insert id="i" databaseId="mine">${key(2, '')}${key(3, 'databaseId="mine"')} insert into note values (#{id}, 'mine')</insert>`;
    await insert(body, {}, { databaseId: 'mine' });
    assert.deepEqual(await notes(), [{ id: 3, body: 'mine' }]);
  });

  test('row bounds take a window of the results, and count parents in a join', async () => {
    const body = `<select id="s" resultType="int">select id from book order by id</select>
      <resultMap id="m" type="map"><id property="id" column="author_id"/>
        <collection property="books" ofType="map"><id property="id" column="id"/></collection></resultMap>
      <select id="joined" resultMap="m">select author_id, id from book order by id</select>`;
    await library.inSession(configure(body), async (session) => {
      assert.deepEqual(await session.selectList('t.s', null, { offset: 1, limit: 1 }), [11]);
      assert.deepEqual(await session.selectList('t.s', null, { offset: 1 }), [11, 12]);
      assert.deepEqual(await session.selectList('t.joined', null, { limit: 1 }), [
        { id: 1, books: [{ id: 10 }, { id: 12 }] },
      ]);
      await assertFails(() => session.selectList('t.s', null, { offset: -1 }), 'VERNAL_BAD_ROW_BOUNDS');
    });
    await library.inSession(configure(body, { safeRowBoundsEnabled: true }), (session) =>
      assertFails(
        () => session.selectList('t.joined', null, { limit: 1 }),
        'VERNAL_BAD_ROW_BOUNDS',
        'safeRowBoundsEnabled',
      ),
    );
  });

  test('statements are logged under their namespace', async () => {
    const lines = captureLogs({ t: 'debug' });
    await insert('<insert id="i">insert into note (body) values (#{body})</insert>', 'a');
    captureLogs();
    assertIncludes(lines.join(), 'values (?)', "Parameters: 'a'", 'Updates: 1');
  });

  if (database.dialect !== 'sqlite') {
    test('a statement is cancelled at its timeout', async () => {
      const sleep = database.dialect === 'mysql' ? 'sleep(20)' : 'pg_sleep(20)';
      const body = `<select id="s" timeout="1">select ${sleep} from book</select>`;
      await assert.rejects(library.select(body), QueryTimeoutError);
    });
  }

  test('selectOne and selectMap shape the results', async () => {
    const configuration = configure('<select id="s">select id, title from book where author_id = #{id}</select>');
    await library.inSession(configuration, async (session) => {
      assert.equal(await session.selectOne('t.s', 3), null);
      await assertFails(() => session.selectOne('t.s', 1), 'VERNAL_TOO_MANY_RESULTS', 't.s', 'found 2');
      assert.deepEqual(await session.selectMap('t.s', 2, 'id'), new Map([[11, { id: 11, title: 'Oku' }]]));
      await assertFails(() => session.selectMap('t.s', 1, 'titel'), 'VERNAL_NO_SUCH_KEY_PROPERTY', "'title'?");
    });
  });
});
