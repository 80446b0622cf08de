import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { USER_COMPILER_OPTIONS } from '../../../../support/compiler-options.js';
import { tempFolder } from '../../../../support/folders.js';
import { CHECKOUT, startNode } from '../../../../support/projects.js';

const RIGHT = `
import { affected, type BatchResult, cursor, Flush, flushed, keyed, lazy, many, one, type Page, paged, PageRequest, Result, Select, SelectKey, SelectProvider, type RowBounds, type SqlSession } from '@vernal/starter-mybatis';
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is = <A>() => <B>(_value: B, ..._same: Same<A, B> extends true ? [] : [never]) => {};
class Book { id = 0; title = ''; tags = lazy<string[]>(); }
class Books {
  @Select('…') @Result({ property: 'tags', column: 'id', many: { select: 'tags', fetchType: 'lazy' } })
  find(id: number) { return one(Book); }
  @SelectProvider((title: string) => title)
  search(title: string, rowBounds?: RowBounds) { return many(Book); }
  page(title: string, page: PageRequest) { return paged(Book); }
  titles(page: PageRequest) { return paged(String); }
  byId() { return keyed(Book, 'id'); }
  stream() { return cursor(Book); }
  count() { return one(Number); }
  row() { return one(Map); }
  rows() { return many<{ n: bigint }>(); }
  add(book: Book) { return affected(); }
  @Flush() flush() { return flushed(); }
}
declare const session: SqlSession;
const books = session.getMapper(Books);
is<Promise<Book | null>>()(books.find(1));
is<Promise<Book[]>>()(books.search('a', { limit: 1 }));
is<Promise<Page<Book>>>()(books.page('a', PageRequest.of(0, 5)));
is<Promise<Page<string>>>()(books.titles(PageRequest.of(0, 5)));
is<Promise<Map<number, Book>>>()(books.byId());
is<AsyncIterableIterator<Book>>()(books.stream());
is<Promise<number | null>>()(books.count());
is<Promise<Map<string, unknown> | null>>()(books.row());
is<Promise<{ n: bigint }[]>>()(books.rows());
is<Promise<number>>()(books.add(new Book()));
is<Promise<BatchResult[]>>()(books.flush());
is<string[]>()(await new Book().tags);`;

const WRONG = [
  "books.find('1');",
  'books.find();',
  "books.page('a');",
  'books.nothing();',
  '(await books.find(1)).title;',
  "(await books.search('a'))[0].author;",
  "books.add({ title: 'a' });",
  "keyed(Book, 'isbn');",
  'new Book().tags.length;',
  "Result({ colum: 'a' });",
  "SelectKey({ statement: 'a' });",
  'SelectProvider(() => 1);',
  'is<Promise<Book>>()(books.find(1));',
];

test('the compiler takes the right uses of a mapper, and refuses each wrong one', async () => {
  const compilerOptions = { ...USER_COMPILER_OPTIONS, noEmit: true };
  const folder = tempFolder({
    'uses.ts': [RIGHT, ...WRONG].join('\n'),
    'package.json': '{"type":"module"}',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  const { output } = await startNode([path.join(CHECKOUT, 'node_modules/typescript/bin/tsc')], { cwd: folder }).exited;
  const lines = [...RIGHT.split('\n'), ...WRONG];
  assert.deepEqual(
    [...output.matchAll(/^uses\.ts\((\d+),/gm)].map(([, line]) => lines[line - 1]),
    WRONG,
  );
});

test.run();
