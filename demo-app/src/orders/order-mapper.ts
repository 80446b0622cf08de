import { affected, Insert, Mapper, one, Options, paged, type PageRequest } from '@vernal/starter-mybatis';
import { Order } from './order.js';

/** Methods without SQL here have it in resources/mapper/OrderMapper.xml. */
@Mapper()
export class OrderMapper {
  @Insert('insert into shop_order (customer, placed_at, total_cents) values (#{customer}, #{placedAt}, #{totalCents})')
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  insert(order: Order) {
    return affected();
  }

  insertItems(order: Order) {
    return affected();
  }

  findById(id: number) {
    return one(Order);
  }

  findAll(page: PageRequest) {
    return paged(Order);
  }
}
