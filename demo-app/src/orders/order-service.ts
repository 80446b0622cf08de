import { Service } from '@vernal/core';
import { Transactional } from '@vernal/starter-jdbc';
import { BookMapper } from '../books/book-mapper.js';
import { Order, type OrderItem } from './order.js';
import { OrderMapper } from './order-mapper.js';

export class OutOfStockError extends Error {}

@Service()
export class OrderService {
  constructor(
    private readonly books: BookMapper,
    private readonly orders: OrderMapper,
  ) {}

  /** Either the order is stored and every copy taken, or nothing changes. */
  @Transactional()
  async place(customer: string, items: OrderItem[]): Promise<Order> {
    const order = Object.assign(new Order(), { customer });
    await this.orders.insert(order);
    for (const { bookId, quantity } of items) {
      if ((await this.books.takeStock(bookId, quantity)) === 1) continue;
      const book = await this.books.findById(bookId);
      throw new OutOfStockError(`${quantity} copies of ${book?.title} were ordered, but the shop has ${book?.stock}`);
    }
    await this.orders.insertItems(order.id, items);
    return order;
  }
}
