import assert from 'node:assert/strict';
import { test } from 'uvu';
import { linesThatFail } from './type-check.js';

const DECLARATIONS = `
  import { affected, cursor, keyed, many, Mapper, one, Options, type Page, paged, Param, Select, type SqlSession } from '@vernal/starter-mybatis';
  class Book { id = 0; title = ''; }
  interface Row { year: number }
  @Mapper()
  class BookMapper {
    find(@Param('id') id: number) { return one(Book); }
  }
  declare const books: BookMapper;
  declare const session: SqlSession;`;

const COMPILES = [
  'is<Book | null>()(await books.find(1));',
  'is<Book[]>()(await many(Book));',
  'is<Row[]>()(await many<Row>());',
  'is<Record<string, unknown> | null>()(await one());',
  'is<string[]>()(await many(String));',
  'is<number | null>()(await one(Number));',
  'is<bigint | null>()(await one(BigInt));',
  'is<boolean | null>()(await one(Boolean));',
  'is<Date[]>()(await many(Date));',
  'is<number>()(await affected());',
  "is<Map<number, Book>>()(await keyed(Book, 'id'));",
  "is<Map<number, Row>>()(await keyed<Row, 'year'>('year'));",
  'is<Page<Book>>()(await paged(Book));',
  'for await (const book of cursor(Book)) is<Book>()(book);',
  'is<BookMapper>()(session.getMapper(BookMapper));',
  "class M { @Select('select 1') @Options({ useGeneratedKeys: true }) m() { return one(Number); } }",
];

const REFUSED = [
  "await books.find('1');",
  'await books.find();',
  '(await books.find(1)).title;',
  'books.find(1).title;',
  '(await many(Book))[0]?.titel;',
  '(await one())?.id.toFixed();',
  "keyed(Book, 'isbn');",
  "keyed<Row, 'id'>('id');",
  "one('Book');",
  'many(new Book());',
  'affected(Book);',
  "session.getMapper('BookMapper');",
  'class M { @Select(1) m() { return one(Number); } }',
  'class M { @Options({ useGeneratedKey: true }) m() { return affected(); } }',
  'is<Book>()(JSON.parse(""));',
];

test('what must and must not compile in mappers', () => {
  assert.deepEqual(linesThatFail(DECLARATIONS, [...COMPILES, ...REFUSED]), REFUSED);
});

test.run();
