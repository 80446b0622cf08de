import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { configure, useLibrary } from '../../support.js';
import { AsyncLocalStorage } from 'node:async_hooks';
import { setImmediate } from 'node:timers/promises';

const XML = `<insert id="add">insert into note (body) values (#{body})</insert>
  <select id="books" resultType="int" fetchSize="2">select id from book order by id</select>
  <select id="title" resultType="string">select title from book where id = #{id}</select>
  <resultMap id="m" type="map"><association property="title" column="id" select="title"/></resultMap>
  <select id="nested" resultMap="m">select id from book where id = 10</select>`;

onEachDatabase('plugins', (test, database) => {
  const library = useLibrary(test, database);
  const using = (plugins, work) => library.inSession(configure(XML, { plugins }), work);
  const drain = async (cursor) => {
    const results = [];
    for await (const result of cursor) results.push(result);
    return results;
  };

  test('run stage by stage, the last added first', async () => {
    const seen = [];
    const plugin = (name) =>
      Object.fromEntries(
        ['query', 'update', 'statement', 'parameters', 'results'].map((point) => [
          point,
          async ({ proceed }) => {
            seen.push(point + name);
            await setImmediate();
            return proceed();
          },
        ]),
      );
    await using([plugin(1), plugin(2)], async (session) => {
      assert.equal(await session.selectOne('t.title', 10), 'Emma');
      assert.equal(
        seen.splice(0).join(' '),
        'query2 query1 statement2 statement1 parameters2 parameters1 results2 results1',
      );
      assert.equal(await session.insert('t.add', 'a'), 1);
      assert.equal(seen.join(' '), 'update2 update1 statement2 statement1 parameters2 parameters1');
    });
  });

  test('can count and page', async () => {
    const paging = {
      async statement({ sql, values, parameter, execute, proceed }) {
        parameter.total = (await execute(`select count(*) from (${sql}) counted`, values)).rows[0][0];
        return proceed({ sql: `${sql} limit ?`, values: [...values, parameter.size] });
      },
    };
    const page = { size: 2, total: 0 };
    assert.deepEqual(await using([paging], (session) => session.selectList('t.books', page)), [10, 11]);
    assert.equal(page.total, 3);
  });

  test('can replace the parameter, the values and the results, in nested selects and cursors too', async () => {
    const redirect = { query: ({ proceed }) => proceed({ parameter: 12 }) };
    assert.equal(await using([redirect], (session) => session.selectOne('t.title', 10)), 'Sanditon');
    const next = { parameters: ({ values, proceed }) => proceed({ values: values.map((id) => id + 1) }) };
    assert.equal((await using([next], (session) => session.selectOne('t.nested'))).title, 'Oku');
    const plugin = {
      statement: ({ sql, proceed }) => proceed({ sql: `${sql} desc` }),
      results: async ({ proceed }) => (await proceed()).map((id) => -id),
    };
    assert.deepEqual(await using([plugin], (session) => drain(session.selectCursor('t.books'))), [-12, -11, -10]);
  });

  test('see a batched update in the context of its call', async () => {
    const user = new AsyncLocalStorage();
    const plugins = [{ parameters: () => [user.getStore()] }];
    const session = library.factory(configure(XML, { plugins })).openSession('BATCH');
    for (const name of ['ann', 'bo']) await user.run(name, () => session.insert('t.add', 'x'));
    await session.commit();
    await session.close();
    assert.deepEqual(await library.sql('select body from note order by body'), [['ann'], ['bo']]);
  });

  test('see a cursor in the context of its call, wherever it is read', async () => {
    const book = new AsyncLocalStorage();
    const plugin = { parameters: () => [book.getStore()] };
    const titles = await using([plugin], (session) => drain(book.run(11, () => session.selectCursor('t.title', 10))));
    assert.deepEqual(titles, ['Oku']);
  });

  test("one tenant never gets another's cached results", async () => {
    let tenant;
    let runs = 0;
    const statement = ({ sql, proceed }) => (
      runs++,
      proceed({ sql: sql.replace('order', 'where author_id = ? order'), values: [tenant] })
    );
    for (const [plugin, expectedRuns] of [
      [{ statement }, 3],
      [{ statement, cacheKey: () => String(tenant) }, 2],
    ]) {
      runs = 0;
      await using([plugin], async (session) => {
        const read = (id) => ((tenant = id), session.selectList('t.books'));
        assert.deepEqual([await read(1), await read(2), await read(1)], [[10, 12], [11], [10, 12]]);
      });
      assert.equal(runs, expectedRuns);
    }
  });

  test('a failure shows the rewritten SQL, and a forgotten return is explained', async () => {
    const broken = { statement: ({ proceed }) => proceed({ sql: 'select nonsense' }) };
    await assert.rejects(
      using([broken], (session) => session.selectList('t.books')),
      /t.books failed[^]*SQL: select nonsense$/,
    );
    class Forgetful {
      async results() {}
    }
    await assertFails(
      () => using([new Forgetful()], (session) => session.selectList('t.books')),
      'VERNAL_BAD_PLUGIN',
      'Forgetful',
      't.books',
    );
  });

  if (database.dialect !== 'sqlite') {
    test('can set a timeout', async () => {
      const sql = `select ${database.dialect === 'mysql' ? 'sleep' : 'pg_sleep'}(20) from book`;
      const plugin = { statement: ({ proceed }) => proceed({ sql, options: { timeout: 50 } }) };
      await assert.rejects(
        using([plugin], (session) => session.selectList('t.books')),
        { name: 'QueryTimeoutError' },
      );
    });
  }
});
