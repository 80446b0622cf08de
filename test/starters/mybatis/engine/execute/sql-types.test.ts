import assert from 'node:assert/strict';
import { onEachDatabase } from '../../../../support/databases.js';
import { configure, useLibrary } from '../../support.js';

onEachDatabase('declared types', (test, database) => {
  const library = useLibrary(test, database);
  const sqlite = database.dialect === 'sqlite';
  const select = (sql, parameter, prepare = () => {}) => {
    const configuration = configure(`<select id="s" resultType="object">${sql}</select>`);
    prepare(configuration);
    return library.inSession(configuration, (session) => session.selectList('t.s', parameter));
  };

  test.before(async () => {
    await library.sql('create table purse (id bigint, amount decimal(24, 8), code varchar(30), day date, opens time)');
    await library.sql(`insert into purse values (9007199254740993, 0.75, '0.10', '2024-02-29 00:00:00', '13:14:15'),
      (9007199254740992, 9000000000.00000001, '007', null, null)`);
  });

  for (const option of ['jdbcType=DECIMAL', 'javaType=java.math.BigDecimal', 'typeHandler=BigDecimalTypeHandler']) {
    test(`${option} makes a number of text`, async () => {
      const sql = `select code from purse where amount - #{a,${option}} = #{b,${option}}`;
      assert.deepEqual(await select(sql, { a: '0.25', b: { toJSON: () => '5e-1' } }), ['0.10']);
      if (sqlite) return;
      const sum = await select(`select max(amount) + #{a,${option}} from purse`, { a: '1e-8' });
      assert.deepEqual(sum, ['9000000000.00000002']);
    });
  }

  test('a BIGINT that is held as text is exact in arithmetic', async () => {
    assert.deepEqual(await select('select #{id,jdbcType=BIGINT} + 0', { id: '9007199254740993' }), [9007199254740993n]);
  });

  test('text that is no plain number stays text, whatever is declared', async () => {
    const sql = 'select code from purse where code = #{code,jdbcType=DECIMAL}';
    assert.deepEqual(await select(sql, { code: '007' }), ['007']);
    assert.deepEqual(await select(sql, { code: '1 or 1=1' }), []);
    assert.deepEqual(await select(sql, { code: '0.10' }), ['0.10']);
  });

  test('a number that is declared as text matches only its own digits', async () => {
    for (const option of ['jdbcType=VARCHAR', 'javaType=String,jdbcType=INTEGER']) {
      assert.deepEqual(await select(`select code from purse where code = #{code,${option}}`, { code: 7 }), []);
      assert.deepEqual(
        await select(`select code from purse where code in (#{codes,${option}})`, { codes: [7, 0.1] }),
        [],
      );
    }
  });

  test('DATE and TIME take that part of a Date', async () => {
    const sql = 'select code from purse where day = #{at,jdbcType=DATE} and opens = #{at,jdbcType=TIME}';
    assert.deepEqual(await select(sql, { at: new Date('2024-02-29T13:14:15Z') }), ['0.10']);
  });

  test('a plugin sees plain values, and those that it leaves keep their types', async () => {
    let seen;
    const plugin = {
      statement({ sql, values, proceed }) {
        seen = values;
        return proceed({
          sql: `select * from (select ? as tenant) t, (${sql}) q`.replace('*', 'q.*'),
          values: ['a', ...values],
        });
      },
    };
    const sql = 'select #{id,jdbcType=BIGINT} + 0 as id';
    const found = await select(sql, { id: '9007199254740993' }, (configuration) =>
      configuration.addInterceptor(plugin),
    );
    assert.deepEqual([seen, found], [['9007199254740993'], [9007199254740993n]]);
  });

  test('values that are bound differently never share a cache key', async () => {
    const configuration = configure('<cache/><select id="s" resultType="object">select #{v}</select>');
    const bytes = (...numbers) => Uint8Array.from(numbers);
    const values = [
      bytes(1).buffer,
      bytes(2).buffer,
      new DataView(bytes(3).buffer),
      new Uint16Array([1]),
      bytes(1),
      { id: 1n },
      { id: 2n },
      { s: new Set([1]) },
      { s: new Set([2]) },
      '5',
      5,
    ];
    const uncached = [];
    for (const v of values) uncached.push((await library.dataSource.executeAutoCommit('select ?', [v])).rows[0]);
    await library.inSession(configuration, async (session) => {
      for (const [at, v] of values.entries()) assert.deepEqual(await session.selectList('t.s', { v }), uncached[at]);
      await session.selectList('t.s', { v: {} });
      await assert.rejects(session.selectList('t.s', { v: new Map() }), { code: 'VERNAL_UNBINDABLE_VALUE' });
    });
  });
});
