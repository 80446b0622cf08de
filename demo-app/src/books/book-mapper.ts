import { affected, many, Mapper, one, paged, type PageRequest, Select, Update } from '@vernal/starter-mybatis';
import { Book, type BookFilter } from './book.js';

@Mapper()
export class BookMapper {
  // In resources/mapper/BookMapper.xml
  search(filter: BookFilter, page: PageRequest) {
    return paged(Book);
  }

  @Select('select * from shop_book where id = #{id}')
  findById(id: number) {
    return one(Book);
  }

  @Select('select distinct genre from shop_book order by genre')
  genres() {
    return many(String);
  }

  /** Changes no row when there are too few copies, so two buyers cannot both take the last one. */
  @Update('update shop_book set stock = stock - #{quantity} where id = #{id} and stock >= #{quantity}')
  takeStock(id: number, quantity: number) {
    return affected();
  }
}
