import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DataSourceTransactionManager, TransactionTemplate } from '@vernal/starter-jdbc';
import { InvalidPageRequestError, PageRequest, SqlSessionTemplate } from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../../support/databases.js';
import { configure, useLibrary } from '../../support.js';

const MAPS = `<resultMap id="owner" type="map"><id property="id" column="id"/><result property="name" column="full_name"/>
    <collection property="pets" ofType="map"><id property="id" column="pet_id"/></collection></resultMap>
  <resultMap id="single" type="map"><id property="id" column="id"/>
    <association property="info" javaType="map"><result property="name" column="full_name"/></association></resultMap>
  <resultMap id="keyless" type="map"><result property="id" column="id"/>
    <collection property="pets" ofType="map"><id property="id" column="pet_id"/></collection></resultMap>
  <resultMap id="nested" type="map"><id property="id" column="id"/><collection property="pets" column="id" select="pets"/></resultMap>
  <select id="pets" resultType="int">select id from pet where owner_id = #{id} order by id</select>`;
const JOIN = 'from owner o left join pet p on p.owner_id = o.id';
const flat = (sql, id = 's') => `<select id="${id}" resultType="map">${sql}</select>`;
const mapped = (map, sql, id = 's') => `<select id="${id}" resultMap="${map}">${sql}</select>`;

const STATEMENTS = [
  flat('select * from owner <where><if test="least != null">id >= #{least}</if></where> order by full_name desc, id;'),
  flat("select id, 'order by ? limit ;' as note from owner order by abs(id - #{least}), id -- limit 1"),
  flat('select distinct full_name from owner order by full_name /* ; */ ; -- end'),
  flat('select owner_id, count(*) as n from pet group by owner_id having count(*) >= #{one} order by n, owner_id'),
  flat('select id from owner union select id from pet where id > #{least} order by id desc'),
  flat('with few as (select id from pet where id > #{least}) select id from few order by id'),
  flat(`with few as (select 1 as x) select o.*, p.* ${JOIN} cross join few order by o.id, p.id`),
  flat('select id from (select id from pet order by id limit 7) few order by id desc'),
  mapped('nested', 'select id from owner order by id'),
  mapped('owner', `select o.*, p.id as pet_id ${JOIN} where o.id >= #{least} order by o.full_name, o.id, p.id desc`),
  mapped('owner', `select o.id, o.full_name, p.id pet_id, p.id ${JOIN} order by p.id desc, o.id`),
  mapped(
    'owner',
    `with few as (select * from owner) select o.*, p.id pet_id from pet p left join few o on p.owner_id = o.id order by pet_id`,
  ),
  mapped(
    'owner',
    `select o.id, o.id + #{one} as x, p.id pet_id ${JOIN} where o.id >= #{one}
    order by o.tenant desc, abs(o.id - #{least}), o.id, coalesce(p.id, #{one}) desc`,
  ),
  mapped('owner', `select o.id, max(p.id) pet_id ${JOIN} group by o.id order by count(p.id) desc, o.id`),
  mapped('owner', 'select id, id as pet_id from owner union all select owner_id, id from pet order by pet_id desc, id'),
  mapped('owner', `select o.full_name ${JOIN} order by o.full_name`),
  mapped('single', `select o.id, o.full_name ${JOIN} order by 2, 1`),
];

onEachDatabase('paging', (test, database) => {
  const library = useLibrary(test, database);
  const template = (xml, options?) => new SqlSessionTemplate(library.factory(configure(MAPS + xml, options)));
  const page = (xml, request = PageRequest.of(0, 2)) => template(xml).selectPage('t.s', {}, request);
  const ids = ({ content }) => content.map(({ id }) => id);
  const fill = async (names, owners) => {
    await library.sql('delete from owner');
    await library.sql('delete from pet');
    await library.sql(
      `insert into owner values ${names.map((name, at) => `(${at + 1}, '${name}', ${at % 2})`).reverse()}`,
    );
    await library.sql(`insert into pet values ${owners.map((owner, at) => `(${at + 1}, ${owner})`)}`);
  };
  test.before(async () => {
    await library.sql('create table owner (id int, full_name varchar(9), tenant int)');
    await library.sql('create table pet (id int, owner_id int)');
  });
  test.before.each(() => fill(['b', 'a', 'b', 'a', 'b'], [1, 2, 1, 4, 1, 2]));

  test('every page is a slice of the full result', async () => {
    const session = template(STATEMENTS.map((xml, at) => xml.replace('id="s"', `id="s${at}"`)).join(''));
    const names = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 7 });
    const owners = fc.array(fc.integer({ min: 1, max: 8 }), { minLength: 1, maxLength: 10 });
    const property = fc.asyncProperty(
      names,
      owners,
      fc.integer({ min: 1, max: 4 }),
      fc.nat(3),
      async (names, owners, size, least) => {
        await fill(names, owners);
        for (const [at, xml] of STATEMENTS.entries()) {
          const all = await session.selectList(`t.s${at}`, { least, one: 1 });
          for (let number = 0; number * size <= all.length + size; number++) {
            const { content, totalElements } = await session.selectPage(
              `t.s${at}`,
              { least, one: 1 },
              PageRequest.of(number, size),
            );
            assert.deepEqual(
              [content, totalElements],
              [all.slice(number * size, (number + 1) * size), all.length],
              xml,
            );
          }
        }
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 6, endOnFailure: true, includeErrorInReport: true });
  });

  test('sorts by properties, before the own order, and breaks ties by id', async () => {
    const join = `select o.*, p.id as pet_id ${JOIN}`;
    const sorted = async (xml, sort) => ids(await page(xml, PageRequest.of(0, 4, sort)));
    assert.deepEqual(await sorted(flat('select * from owner'), 'fullName,desc'), [1, 3, 5, 2]);
    assert.deepEqual(await sorted(flat('select * from owner order by id desc'), 'full_name'), [4, 2, 5, 3]);
    assert.deepEqual(await sorted(mapped('owner', join), { property: 'name' }), [2, 4, 1, 3]);
    assert.deepEqual(await sorted(mapped('single', join), ['info.name', 'id,desc']), [4, 2, 5, 3]);
    for (const [sort, message] of [
      ['nmae', /^Cannot sort by 'nmae'.*'name'\?$/],
      ['tenant', /no such property/],
      ['pets.id', /a collection/],
    ] as const) {
      await assert.rejects(sorted(mapped('owner', join), sort), {
        name: InvalidPageRequestError.name,
        status: 400,
        message,
      });
    }
  });

  test("pages selects in brackets, and those with MySQL's modifiers, hints and aliases in an order", async () => {
    const bracketed = ['((select id from owner order by id))', '(select id from owner) order by id'].map((it) =>
      flat(it),
    );
    if (database.dialect === 'mysql') await library.sql('create index by_id on owner (id)');
    const statements = {
      sqlite: [],
      postgresql: bracketed,
      mysql: [
        ...bracketed,
        flat('select distinct high_priority sql_no_cache sql_calc_found_rows id from owner'),
        flat('select id from owner force index for order by (by_id) order by id'),
        mapped('owner', `select sql_buffer_result o.id, -o.id as score, p.id pet_id ${JOIN} order by score + 1, p.id`),
        mapped('owner', `select o.id, -o.id as tenant, p.id pet_id ${JOIN} order by tenant + 1, o.id, p.id`),
      ],
    };
    for (const xml of statements[database.dialect]) {
      const { content, totalElements } = await page(xml);
      assert.deepEqual([content, totalElements], [(await template(xml).selectList('t.s')).slice(0, 2), 5], xml);
    }
  });

  test('refuses what it cannot page, with the reason', async () => {
    for (const [xml, message] of [
      [flat('select id from owner limit 3'), /limit of its own/],
      [flat('select id from owner for update'), /locks rows/],
      [flat('select 1; select 2'), /several statements/],
      ['<delete id="s">delete from pet</delete>', /not a plain select/],
      [mapped('keyless', `select o.id, p.id as pet_id ${JOIN}`), /no <id> column/],
      // PostgreSQL and MySQL refuse this by themselves.
      [mapped('owner', `select distinct o.id, p.id as pet_id ${JOIN} order by o.tenant`), /ordered by 'o.tenant'/],
    ] as const) {
      if (database.dialect !== 'sqlite' && !database.mariadb && xml.includes('distinct')) continue;
      await assert.rejects(page(xml), { code: 'VERNAL_CANNOT_PAGE', message });
    }
  });

  test('counts with <id>_COUNT, and not at all when the page shows the total', async () => {
    const xml = `${flat('select id from owner')}<select id="s_COUNT" resultType="long">select 99</select>`;
    assert.equal((await page(xml)).totalElements, 99);
    assert.equal((await page(xml, PageRequest.of(2, 2))).totalElements, 5);
    await assert.rejects(page(xml.replace('select 99', 'select id from pet')), { code: 'VERNAL_BAD_PAGE_COUNT' });
  });

  test("pages and counts a plugin's SQL, through the caches and in a transaction", async () => {
    let tenant = 0;
    let calls = 0;
    const plugin = {
      statement({ statement, sql, values, proceed }) {
        if (statement.kind !== 'select') return proceed();
        calls++;
        return proceed({ sql: `select * from (${sql}) scoped where tenant = ?`, values: [...values, tenant] });
      },
      query: async ({ proceed }) => (await proceed()).map((row) => ({ ...row })),
      cacheKey: () => String(tenant),
    };
    const xml = `<cache/>${flat('select * from owner')}<delete id="drop">delete from owner where id = 1</delete>`;
    const session = template(xml, { plugins: [plugin] });
    const read = async (number, sort?) => {
      const found = await session.selectPage('t.s', {}, PageRequest.of(number, 2, sort));
      return `${ids(found)} of ${found.totalElements}`;
    };
    assert.deepEqual(
      [await read(0), await read(0), await read(1), await read(0, 'id,desc')],
      ['1,3 of 3', '1,3 of 3', '5 of 3', '5,3 of 3'],
    );
    assert.equal(calls, 4);
    await new TransactionTemplate(new DataSourceTransactionManager(library.dataSource)).execute(async (status) => {
      await session.delete('t.drop');
      assert.deepEqual([await read(0), await read(0, 'id,desc')], ['3,5 of 2', '5,3 of 2']);
      status.setRollbackOnly();
    });
    assert.equal(await read(0), '1,3 of 3');
    tenant = 1;
    assert.equal(await read(0), '2,4 of 2');
  });

  test('keeps the order of a join that a plugin wraps', async () => {
    const plugin = {
      statement: ({ sql, proceed }) => proceed({ sql: `select * from (${sql}) scoped where tenant = 0` }),
    };
    const xml = mapped('owner', `select o.*, p.id as pet_id ${JOIN} order by o.id desc, p.id desc`);
    const found = await template(xml, { plugins: [plugin] }).selectPage('t.s', {}, PageRequest.of(1, 2));
    assert.deepEqual(found.content, [{ id: 1, name: 'b', pets: [{ id: 5 }, { id: 3 }, { id: 1 }] }]);
    assert.equal(
      (await template(xml, { plugins: [plugin] }).selectPage('t.s', {}, PageRequest.of(0, 2))).totalElements,
      3,
    );
  });

  test('counts the cases of a discriminator apart, and follows a change of the schema', async () => {
    const map = `<resultMap id="kinds" type="map" autoMapping="true"><id property="id" column="id"/>
      <collection property="pets" ofType="map"><id property="id" column="pet_id"/></collection><discriminator column="kind" javaType="int">
      <case value="1" resultType="map"/></discriminator></resultMap>`;
    await library.sql('create table kinds (id int, kind int, pet_id int)');
    await library.sql('insert into kinds values (1, 1, 1), (1, 2, 2), (1, 1, 3), (2, 1, 4)');
    const session = template(map + mapped('kinds', 'select * from kinds order by pet_id'));
    for (const column of ['one', 'two']) {
      const found = await session.selectPage('t.s', {}, PageRequest.of(0, 2));
      assert.deepEqual([found.content, found.totalElements], [(await session.selectList('t.s')).slice(0, 2), 3]);
      await library.sql(`alter table kinds add ${column} int default 7`);
    }
  });

  test('keeps the types of columns in a joined page', async () => {
    await library.sql('create table typed (id int, born date, seen timestamp, alive boolean, price decimal(5, 2))');
    await library.sql("insert into typed values (1, '2020-01-02', '2020-01-02 03:04:05', true, 1.5)");
    const xml = `<resultMap id="typed" type="map" extends="owner" autoMapping="true"/>${mapped('typed', 'select t.*, 1 as pet_id from typed t')}`;
    assert.deepEqual((await page(xml)).content, await template(xml).selectList('t.s'));
  });

  test("copes with the database's own syntax", async () => {
    const sql =
      database.dialect === 'postgresql'
        ? 'select distinct on (owner_id) id from pet order by owner_id, id desc'
        : 'select max(id) as id, count(*) as n, count(*) as id from pet group by owner_id having n > 0';
    const found = await page(flat(sql), PageRequest.of(0, 2, 'id,desc'));
    assert.deepEqual([ids(found), found.totalElements], [[6, 5], 3]);
  });
});
