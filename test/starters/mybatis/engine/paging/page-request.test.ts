import assert from 'node:assert/strict';
import { test } from 'uvu';
import { Page, PageRequest, Sort } from '@vernal/starter-mybatis';

test('a request takes numbers or text, and refuses bad ones', () => {
  assert.equal(PageRequest.of('2', '10').next().offset, 30);
  for (const [page, size] of [
    [-1, 1],
    [0.5, 1],
    ['', 1],
    [NaN, 1],
    [0, 0],
    [0, '1e2'],
  ]) {
    assert.throws(() => PageRequest.of(page, size), { code: 'VERNAL_BAD_PAGE_REQUEST', status: 400 });
  }
  assert.throws(() => PageRequest.ofSize(2001), /from 1 to 2000, not 2001/);
});

test('a sort is read from text, and holds only names', () => {
  assert.deepEqual(Sort.by('a,b,DESC', 'c').orders, Sort.by('a', 'b').descending().and({ property: 'c' }).orders);
  for (const sort of [
    'id; drop table book',
    '(select 1)',
    'id desc',
    '1',
    { property: 'id', direction: 'up' },
    [null],
  ]) {
    assert.throws(() => PageRequest.of(0, 1, sort as never), { code: 'VERNAL_BAD_SORT' });
  }
});

test('a page maps, and has a plain JSON form', () => {
  const page = new Page([1, 2], PageRequest.of(1, 2), 5).map(String);
  assert.deepEqual([page.hasNext, page.hasPrevious, ...page], [true, true, '1', '2']);
  assert.deepEqual(JSON.parse(JSON.stringify(page)), {
    content: ['1', '2'],
    totalElements: 5,
    totalPages: 3,
    number: 1,
    size: 2,
    numberOfElements: 2,
    first: false,
    last: false,
    empty: false,
  });
});

test.run();
