import { affected, Insert, Mapper, one, Options, Select } from '@vernal/starter-mybatis';
import type { Order, OrderItem } from './order.js';

@Mapper()
export class OrderMapper {
  @Insert('insert into shop_order (customer) values (#{customer})')
  @Options({ useGeneratedKeys: true, keyProperty: 'id' })
  insert(order: Order) {
    return affected();
  }

  // In resources/mapper/OrderMapper.xml
  insertItems(orderId: number, items: OrderItem[]) {
    return affected();
  }

  @Select('select count(*) from shop_order')
  count() {
    return one(Number);
  }
}
