import assert from 'node:assert/strict';
import { createDataSource, prepareStatement } from '@vernal/starter-jdbc';
import { onEachDatabase } from '../../support/databases.js';
import { tempFolder } from '../../support/folders.js';
import { check, mapperXml } from '../run-vernal.js';

const select = (id, body) => `<select id="${id}" resultType="map">${body}</select>`;

onEachDatabase('vernal check --url', (test, database) => {
  let url, dataSource;
  const checkLines = async (...lines) => {
    const report = await check(tempFolder({ 'A.xml': mapperXml('a', ...lines) }), ['--url', url]);
    return { ...report, found: report.found.filter((each) => !each.includes('warning')) };
  };
  const titles = async () => (await dataSource.executeAutoCommit('select title from books')).rows;

  test.before(async () => {
    url = database.dialect === 'sqlite' ? `jdbc:sqlite:${tempFolder()}/shop.db` : database.url;
    dataSource = await createDataSource({ url });
    await dataSource.executeAutoCommit('create table books (id int, title varchar(20), author_id int)');
    await dataSource.executeAutoCommit('create table authors (id int, name varchar(20))');
    await dataSource.executeAutoCommit("insert into books values (1, 'Emma', 1)");
  });
  test.after(() => dataSource.close());

  test('finds unknown names in every branch, at their lines', async () => {
    const { code, found, findings } = await checkLines(
      '<sql id="columns">id,',
      'titel</sql>',
      select('a', 'select <include refid="columns"/> from books'),
      select('b', 'select 1 from\n boks'),
      '<select id="c" resultType="map">select 1 from books b <where><choose>',
      '<when test="a">b.id = #{a}</when>',
      '<when test="b">b.isbn = #{b}</when>',
      '<otherwise>b.price = 1</otherwise></choose></where></select>',
      '<update id="d">update books <set><if test="a">title = #{a},</if>',
      '<if test="b">stock = #{b},</if></set></update>',
      '<insert id="e">insert into books (id, pages) values (#{a}, #{b})</insert>',
      select('f', 'select nope from books where id = 1 ${scope} order by ${order}'),
      select('g', 'select id from books where where'),
    );
    assert.equal(code, 1);
    assert.deepEqual(found, [
      'A.xml:3 error NO_SUCH_COLUMN',
      'A.xml:6 error NO_SUCH_TABLE',
      ...[9, 10, 12, 13, 14].map((line) => `A.xml:${line} error NO_SUCH_COLUMN`),
      'A.xml:15 error BAD_SQL_GRAMMAR',
    ]);
    assert.equal(findings[0].message, "the database has no column 'titel'.");
  });

  test('raises no false alarm, and runs nothing', async () => {
    const trim = (a, b) =>
      `<trim prefix="(" suffix=")" suffixOverrides=","><if test="a">${a},</if><if test="b">${b},</if></trim>`;
    const { code, found, statements } = await checkLines(
      `<insert id="a">insert into books ${trim('id', 'title')} values ${trim('#{a}', '#{b}')}</insert>`,
      '<delete id="b">delete from books; delete from authors</delete>',
      select('c', 'select 1 from books <if test="a">order by id</if> <if test="b">order by title</if>'),
      select('d', 'select 1 from books <if test="a">join authors a on 1 = 1</if> <if test="b">where a.id = 1</if>'),
      select('e', 'select 1 from books where id in <foreach collection="l" item="i" open="(" close=")">#{i}</foreach>'),
      select('f', 'select 1 from books_${year}'),
      select('g', 'select 1 from ${table} t'),
      '<update id="h">drop table books</update>',
    );
    assert.deepEqual(found, ['A.xml:7 note NOT_CHECKED', 'A.xml:8 note NOT_CHECKED', 'A.xml:9 note NOT_CHECKED']);
    assert.deepEqual([code, statements], [0, { total: 8, prepared: 5, notChecked: 3 }]);
    assert.deepEqual(await titles(), [['Emma']]);
  });

  test("takes a column's type as evidence for != '', and warns once for each name", async () => {
    await dataSource.executeAutoCommit('create table loans (state varchar(9), due_days int)');
    const when = (id, name) => select(id, `select 1 from loans <if test="${name} != ''">where 1 = 1</if>`);
    const { findings } = await checkLines(when('a', 'state'), when('b', 'dueDays'), when('c', 'dueDays'));
    assert.equal(findings.length, 1);
    assert.match(findings[0].message, /^dueDays != ''.* Also on line 4\.$/);
  });

  test('prepareStatement judges a statement without running it', async () => {
    assert.equal(await prepareStatement(dataSource, "update books set title = '?' where id = ? or 1 = 1"), true);
    assert.equal(await prepareStatement(dataSource, 'select 1; drop table books'), false);
    await assert.rejects(prepareStatement(dataSource, 'select nope from books'), { code: 'VERNAL_BAD_SQL_GRAMMAR' });
    assert.deepEqual(await titles(), [['Emma']]);
  });
});
