import assert from 'node:assert/strict';
import {
  affected,
  Alias,
  Arg,
  CacheNamespace,
  CacheNamespaceRef,
  DeleteProvider,
  Flush,
  flushed,
  Insert,
  InsertProvider,
  keyed,
  many,
  Mapper,
  MybatisConfiguration,
  one,
  Options,
  Result,
  ResultMap,
  Results,
  Select,
  SelectKey,
  SelectProvider,
  TypeDiscriminator,
  Update,
  UpdateProvider,
} from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { configure, useLibrary } from '../../support.js';

@Alias('volume')
class Book {
  id;
  title;
  author;
}

class Novel extends Book {
  genre;
}

class Author {
  id;
  name;
  books;
}

class Shout {
  toDatabase = (text) => text.toLowerCase();
  fromDatabase = (text) => text.toUpperCase();
}

@Mapper('annotations.Books')
class BookMapper {
  @Select('select id, title from book where author_id = #{id} order by id')
  @Results({
    id: 'book',
    value: [
      { property: 'id', column: 'id', id: true },
      { property: 'title', column: 'title' },
    ],
  })
  by(id) {
    return many(Book);
  }

  @Select('select id, title from book where author_id = #{anyName} order by id')
  page(rowBounds, id) {
    return many(Book);
  }

  @Select('select id, title from book order by id')
  byId(rowBounds) {
    return keyed(Book, 'id');
  }

  @Select('select * from book order by id')
  @Result({ property: 'title', column: 'title', typeHandler: Shout })
  @TypeDiscriminator({
    column: 'kind',
    cases: [{ value: 'novel', type: Novel, results: [{ property: 'genre', column: 'kind' }] }],
  })
  all() {
    return many(Book);
  }

  @Select('select * from book where id = #{id}')
  @Result({ property: 'author', column: 'author_id', one: { select: 'annotations.Authors.plain' } })
  withAuthor(id) {
    return one(Book);
  }
}

@Mapper('annotations.Authors')
class AuthorMapper {
  @Select('select * from author where id = #{id}')
  @ResultMap('author')
  find(id) {
    return one(Author);
  }

  @Select('select * from author order by id')
  @Results({ id: 'author' })
  @Result({ property: 'name', column: 'full_name' })
  @Result({ property: 'books', column: 'id', many: { select: 'annotations.Books.by' } })
  all() {
    return many(Author);
  }

  @Select('select a.id, b.id b_id, b.title b_title from author a left join book b on b.author_id = a.id order by 1, 2')
  @Results([
    { property: 'id', column: 'id', id: true },
    { property: 'books', many: { resultMap: 'annotations.Books.book', columnPrefix: 'b_' } },
  ])
  joined() {
    return many(Author);
  }

  @Select('select full_name as name from author where id = #{id}')
  plain(id) {
    return one(Author);
  }

  @Select('select id, full_name from author where id = 1')
  @Arg({ column: 'full_name' })
  @Arg({ column: 'id', javaType: String })
  constructed() {
    return one(
      class {
        constructor(
          readonly a,
          readonly b,
        ) {}
      },
    );
  }
}

class NoteSql {
  static add = () => 'insert into note (body) values (#{note.body})';

  provideSql(ids, { mapperMethod }) {
    assert.equal(mapperMethod, 'remove');
    return `<script>delete from note where id in <foreach collection="ids" item="id" open="(" separator="," close=")">#{id}</foreach></script>`;
  }
}

@Mapper()
class NoteMapper {
  @Insert('insert into note (id, body) values (#{id}, #{body})')
  @SelectKey({ statement: ['select max(id) + 1', 'from book'], keyProperty: 'id', before: true, resultType: Number })
  numbered(note) {
    return affected();
  }

  @InsertProvider({ type: NoteSql })
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  add(note) {
    return affected();
  }

  @UpdateProvider(
    (id, body) => `update note set body = ${body ? '#{body, typeHandler=JsonTypeHandler}' : 'null'} where id = #{id}`,
  )
  edit(id, body) {
    return affected();
  }

  @DeleteProvider({ type: NoteSql })
  remove(ids) {
    return affected();
  }

  @SelectProvider((sql) => sql.trim())
  run(sql) {
    return many(String);
  }

  @Flush()
  flush() {
    return flushed();
  }
}

const titles = ({ books }) => books.map((book) => book instanceof Book && book.title);

onEachDatabase('annotations', (test, database) => {
  const library = useLibrary(test, database);
  const using = (type, work, configuration = new MybatisConfiguration()) =>
    library.inSession(configuration, (session) => work(session.getMapper(type), session));

  test('many takes a select or a joined map, of a mapper that is not bound yet', () =>
    using(AuthorMapper, async (authors) => {
      const expected = [['Emma', 'Sanditon'], ['Oku'], []];
      assert.deepEqual((await authors.all()).map(titles), expected);
      assert.deepEqual((await authors.joined()).map(titles), expected);
      const basho = await authors.find(2);
      assert.deepEqual([basho.name, titles(basho)], ['Basho', ['Oku']]);
      assert.deepEqual({ ...(await authors.constructed()) }, { a: 'Austen', b: '1' });
    }));

  test("one gives the class of its select's method", () =>
    using(BookMapper, async (books) => {
      assert.deepEqual((await books.withAuthor(11)).author, Object.assign(new Author(), { name: 'Basho' }));
    }));

  test('a case picks a subclass and adds to the mappings', () =>
    using(BookMapper, async (books) => {
      assert.deepEqual(
        (await books.all()).map((book) => [book.constructor, book.title, book.genre]),
        [
          [Novel, 'EMMA', 'novel'],
          [Book, 'OKU', undefined],
          [Book, 'SANDITON', undefined],
        ],
      );
    }));

  test('row bounds are no parameter of the statement', () =>
    using(BookMapper, async (books) => {
      assert.deepEqual(titles({ books: await books.page({ offset: 1 }, 1) }), ['Sanditon']);
      assert.deepEqual([...(await books.byId({ limit: 2 })).keys()], [10, 11]);
      assert.equal((await books.byId()).size, 3);
    }));

  test('XML can use an alias and an annotated map', () =>
    using(
      BookMapper,
      async (_, session) => {
        for (const id of ['t.a', 't.b']) assert.ok((await session.selectOne(id)) instanceof Book);
      },
      configure(
        '<select id="a" resultType="VOLUME">select 1 as id</select><select id="b" resultMap="annotations.Books.book">select 1 as id</select>',
      ),
    ));

  test('a select key is written before the insert', () =>
    using(NoteMapper, async (notes) => {
      const note = { body: 'a' };
      await notes.numbered(note);
      assert.deepEqual([note, await notes.run('select id from note')], [{ body: 'a', id: 13 }, ['13']]);
    }));

  test('providers give SQL with placeholders, handlers, scripts and keys', () =>
    using(NoteMapper, async (notes) => {
      const [a, b] = [{ body: 'a' }, { body: 'b' }];
      for (const note of [a, b]) await notes.add(note);
      await notes.edit(a.id, { x: "'" });
      await notes.edit(b.id, null);
      assert.deepEqual(await notes.run('select body from note order by id'), ['{"x":"\'"}', null]);
      assert.equal(await notes.remove([a.id, b.id]), 2);
      await assertFails(() => notes.run(' '), 'VERNAL_SQL_PROVIDER_FAILED', 'NoteMapper.run', 'gave no SQL');
      await assertFails(() => notes.run(null), 'VERNAL_SQL_PROVIDER_FAILED', 'trim');
    }));

  test("a provider's text is compiled once, and old texts are dropped", () =>
    using(NoteMapper, async (_, { configuration }) => {
      const statement = configuration.getMappedStatement('NoteMapper.run');
      const compiled = (n) => statement.getBoundSql(`select #{sql}, ${n}`).parameters;
      const first = compiled(0);
      assert.equal(compiled(0), first);
      for (let n = 1; n <= 256; n++) compiled(n);
      assert.notEqual(compiled(0), first);
    }));

  test('a flush method runs the batch', async () => {
    const session = library.factory(new MybatisConfiguration()).openSession('BATCH');
    try {
      const notes = session.getMapper(NoteMapper);
      for (const body of ['a', 'b']) await notes.add({ body });
      assert.deepEqual(
        (await notes.flush()).map(({ updateCounts }) => updateCounts),
        [[1, 1]],
      );
    } finally {
      await session.close();
    }
  });

  test("a namespace's cache is shared with the mapper that refers to it", async () => {
    @CacheNamespace({ size: 4 })
    class Reader {
      @Select('select count(*) from note')
      count() {
        return one(Number);
      }
    }
    @CacheNamespaceRef(Reader)
    class Writer {
      @Update("update note set body = 'b'")
      touch() {
        return affected();
      }
    }
    const configuration = new MybatisConfiguration();
    const count = () => using(Reader, (reader) => reader.count(), configuration);
    assert.equal(await count(), 0);
    await library.sql("insert into note (body) values ('a')");
    assert.equal(await count(), 0);
    await using(Writer, (writer) => writer.touch(), configuration);
    assert.equal(await count(), 1);
  });

  if (database.dialect !== 'sqlite') return;

  const bind =
    (...decorators) =>
    () => {
      class Wrong {
        find(rowBounds) {
          return decorators.length > 1 ? many() : one();
        }
      }
      for (const decorate of decorators) decorate(Wrong.prototype, 'find', { value: Wrong.prototype.find });
      return using(Wrong, () => {});
    };
  const select = Select('select 1');

  test('wrong decorators are refused by name', async () => {
    for (const [decorator, text] of [
      [Result({ property: 'a', colum: 'a' }), "'column'?"],
      [Result({ property: 'a' }), 'without a column'],
      [Result({ property: 'a', column: 'a', one: {} }), 'neither select nor resultMap'],
      [Result({ property: 'a', column: 'a', one: { select: 'x', fetchType: 'soon' } }), "'soon'"],
      [SelectKey({ statement: 'select 1' }), 'no keyProperty'],
      [SelectProvider({ type: NoteSql, method: 'nope' }), "no method 'nope'"],
      [SelectProvider(NoteSql), 'type: NoteSql'],
    ])
      await assertFails(bind(decorator), 'VERNAL_INVALID_MAPPER_DECORATOR', 'Wrong.find', text);
  });

  test('wrong references and combinations are found at binding', async () => {
    const column = { property: 'a', column: 'a' };
    await assertFails(
      bind(select, Result({ ...column, one: { select: 'fnd' } })),
      'VERNAL_NO_SUCH_STATEMENT',
      "'find'?",
    );
    await assertFails(bind(select, ResultMap('none')), 'VERNAL_NO_SUCH_RESULT_MAP', 'Wrong.find');
    await assertFails(bind(select, Result({ ...column, typeHandler: 'None' })), 'VERNAL_NO_SUCH_TYPE_HANDLER');
    await assertFails(bind(select), 'VERNAL_INVALID_MAPPER_METHOD', 'rowBounds');
    await assertFails(bind(select, ResultMap('a'), Result(column)), 'VERNAL_BROKEN_MAPPERS', 'both @ResultMap');
  });
});
