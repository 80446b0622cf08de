import assert from 'node:assert/strict';
import { many, Mapper, paged, PageRequest, Select } from '@vernal/starter-mybatis';
import { onEachDatabase } from '../../../../support/databases.js';
import { assertFails } from '../../../../support/failures.js';
import { configure, useLibrary } from '../../support.js';

class Book {
  id = 0;
  title = '';
}

@Mapper('t')
class BookMapper {
  by(authorId, request) {
    return paged(Book);
  }
  after(page, id) {
    return paged(Book);
  }
  @Select('select id, title from book where id < #{id}') before(wanted: PageRequest, id: number) {
    return paged(Book);
  }
}

const XML = `<select id="by">select id, title from book where author_id = #{value} order by id</select>
  <select id="after">select id, title from book where id > #{id} order by id</select>`;

onEachDatabase('paged()', (test, database) => {
  const library = useLibrary(test, database);

  test('the request is found by place, name or type, and the statement does not see it', () =>
    library.inSession(configure(XML), async (session) => {
      const mapper = session.getMapper(BookMapper);
      const page = await mapper.by(1, PageRequest.of(1, 1));
      assert.deepEqual(page.content, [Object.assign(new Book(), { id: 12, title: 'Sanditon' })]);
      assert.equal(page.totalElements, 2);
      assert.equal((await mapper.after(PageRequest.of(0, 1), 9)).totalElements, 3);
      assert.equal((await mapper.before(PageRequest.of(0, 1, 'title,desc'), 12)).content[0].title, 'Oku');
      await assertFails(() => mapper.by(1), 'VERNAL_BAD_PAGE_REQUEST', 'BookMapper.by', 'argument 2');
    }));

  test('paged() and a PageRequest go together', () =>
    library.inSession(configure(''), async (session) => {
      @Mapper()
      class OddMapper {
        @Select('select 1') without(id: number) {
          return paged(Book);
        }
        @Select('select 1') unused(page: PageRequest) {
          return many(Book);
        }
      }
      const parts = ['takes no PageRequest', 'many() cannot use'];
      await assertFails(() => session.getMapper(OddMapper), 'VERNAL_BROKEN_MAPPERS', ...parts);
    }));
});
