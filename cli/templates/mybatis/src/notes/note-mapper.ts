import { affected, Delete, Insert, many, Mapper, one, Options, Select } from '@vernal/starter-mybatis';
import { Note } from './note.js';

/** Each method is a statement, and its body declares the result. */
@Mapper()
export class NoteMapper {
  // In resources/mapper/NoteMapper.xml
  search(text?: string) {
    return many(Note);
  }

  @Select('select id, title from note where id = #{id}')
  findById(id: number) {
    return one(Note);
  }

  @Insert('insert into note (title) values (#{title})')
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  insert(note: Note) {
    return affected();
  }

  @Delete('delete from note where id = #{id}')
  delete(id: number) {
    return affected();
  }
}
