import { cursor, Mapper, one } from '@vernal/starter-mybatis';
import { Book } from './book.js';

@Mapper()
export class BookMapper {
  findById(id: number) {
    return one(Book);
  }

  /** Gives that many thousand rows. */
  pairs(thousands: number) {
    return cursor(Book);
  }
}
