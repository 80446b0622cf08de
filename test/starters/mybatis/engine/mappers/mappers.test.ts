import assert from 'node:assert/strict';
import { createDataSource, JdbcTemplate } from '@vernal/starter-jdbc';
import {
  affected,
  cursor,
  Default,
  Delete,
  Insert,
  keyed,
  many,
  Mapper,
  MybatisConfiguration,
  one,
  Options,
  Param,
  Select,
  SqlSessionFactory,
  Update,
} from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';

class Book {
  id;
  title;
  constructor(title?) {
    if (title) this.title = title;
  }
}

class BaseMapper {
  entity;

  @Select('select count(*) from books')
  count() {
    return one(Number);
  }

  all() {
    return many(this.entity);
  }
}

@Mapper()
class BookMapper extends BaseMapper {
  entity = Book;
  #untitled = 'untitled';

  @Select('select * from books where id = #{anyName}')
  async findById(id) {
    return one(Book);
  }

  @Select(['select title from books', 'where id between #{low} and #{param2} order by id'])
  titlesBetween(@Param('low') from, to) {
    return many(String);
  }

  @Select(
    '<script>select * from books where id in <foreach collection="ids" item="id" open="(" separator="," close=")">#{id}</foreach></script>',
  )
  byIds(...ids) {
    return keyed(Book, 'id');
  }

  @Select('select * from books order by id')
  stream() {
    return cursor(Book);
  }

  search({ title }) {
    return many();
  }

  @Insert('insert into books (title) values (#{title})')
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  insert(book) {
    return affected();
  }

  @Insert('insert into books (title) values (#{title})')
  @Options({ useGeneratedKeys: true, keyProperty: 'book.id' })
  insertAs(title, book) {
    return affected();
  }

  insertAll(books) {
    return affected();
  }

  @Update('update books set title = #{book.title} where id = #{book.id}')
  update(book) {
    return affected();
  }

  @Delete('delete from books')
  clear() {
    return affected();
  }

  @Select("select 'general'")
  @Select("select 'postgresql'", { databaseId: 'postgresql' })
  dialect() {
    return one(String);
  }

  @Default()
  async titleOf(id) {
    return (await this.findById(id))?.title ?? this.#untitled;
  }
}

const BOOK_XML = `<mapper namespace="com.example.BookMapper">
  <select id="search" resultType="map">select title from books <where><if test="title != null">title = #{title}</if></where></select>
  <insert id="insertAll" useGeneratedKeys="true" keyProperty="id">
    insert into books (title) values <foreach collection="books" item="book" separator=",">(#{book.title})</foreach>
  </insert>
</mapper>`;
const BASE_XML =
  '<mapper namespace="com.example.BaseMapper"><select id="all" resultType="map">select * from books order by id</select></mapper>';
const KEYS = {
  sqlite: 'integer primary key',
  mysql: 'int auto_increment primary key',
  postgresql: 'serial primary key',
};

onEachDatabase('mappers', (test, database) => {
  let dataSource, factory, session, books, dune, emma;

  test.before(async () => {
    dataSource = await createDataSource({ url: database.url });
    await new JdbcTemplate(dataSource).update(`create table books (id ${KEYS[database.dialect]}, title varchar(40))`);
    const configuration = new MybatisConfiguration({ databaseId: database.dialect });
    configuration.addMapperXml(BOOK_XML, 'BookMapper.xml');
    configuration.addMapperXml(BASE_XML, 'BaseMapper.xml');
    factory = new SqlSessionFactory(configuration, dataSource);
  });
  test.before.each(async () => {
    session = factory.openSession();
    books = session.getMapper(BookMapper);
    await books.insert((dune = new Book('Dune')));
    await books.insert((emma = new Book('Emma')));
  });
  test.after.each(() => session.close());
  test.after(() => dataSource.close());

  test('each shape gives what it declares', async () => {
    assert.deepEqual(await books.findById(dune.id), dune);
    assert.equal(await books.findById(-1), null);
    assert.deepEqual(await books.titlesBetween(dune.id, emma.id), ['Dune', 'Emma']);
    assert.deepEqual(await books.byIds(emma.id, -1), new Map([[emma.id, emma]]));
    const streamed = [];
    for await (const book of books.stream()) streamed.push(book);
    assert.deepEqual(streamed, [dune, emma]);
    assert.equal(await books.clear(), 2);
  });

  test('a lone object is read by its properties, or through its name', async () => {
    assert.equal(await books.update({ id: dune.id, title: 'Ubik' }), 1);
    assert.deepEqual(await books.search({ title: 'Ubik' }), [{ title: 'Ubik' }]);
  });

  test('keys go to a named parameter, and to each element of a list', async () => {
    const [named, first, second] = [new Book(), new Book('A'), new Book('B')];
    await books.insertAs('Named', named);
    assert.equal(await books.insertAll([first, second]), 2);
    assert.equal(await books.titleOf(named.id), 'Named');
    assert.deepEqual([await books.findById(first.id), await books.findById(second.id)], [first, second]);
  });

  test("a base mapper's annotations and XML are inherited, and the class wins over resultType", async () => {
    assert.equal(await books.count(), 2);
    assert.deepEqual(await books.all(), [dune, emma]);
  });

  test('a mapper is a real instance, whose default methods run', async () => {
    assert.ok(books instanceof BookMapper);
    assert.equal(await books.titleOf(-1), 'untitled');
    await assertFails(() => new BookMapper().count(), 'VERNAL_MAPPER_NOT_BOUND', 'getMapper');
  });

  test('an annotation for this database wins', async () => {
    assert.equal(await books.dialect(), database.dialect === 'postgresql' ? 'postgresql' : 'general');
  });
});
