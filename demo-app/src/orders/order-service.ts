import { Service } from '@vernal/core';
import { Transactional } from '@vernal/starter-jdbc';
import { type Page, PageRequest } from '@vernal/starter-mybatis';
import { HttpStatus, ResponseStatusError } from '@vernal/starter-web';
import { BookMapper } from '../books/book-mapper.js';
import { Catalogue } from '../books/catalogue.js';
import { ShopProperties } from '../shop-properties.js';
import { Order } from './order.js';
import { OrderMapper } from './order-mapper.js';
import type { OrderRequest } from './order-request.js';
import { OutOfStockError } from './out-of-stock-error.js';

@Service()
export class OrderService {
  constructor(
    private readonly catalogue: Catalogue,
    private readonly books: BookMapper,
    private readonly orders: OrderMapper,
    private readonly shop: ShopProperties,
  ) {}

  /** Either the order is stored and every copy is taken, or nothing changes. */
  @Transactional()
  async place({ customer, items }: OrderRequest): Promise<Order> {
    const order = Object.assign(new Order(), { customer });
    // Every order locks its books in the same sequence, so two orders cannot deadlock.
    for (const { bookId, quantity } of items.toSorted((a, b) => a.bookId - b.bookId)) {
      const isTaken = (await this.books.takeStock(bookId, quantity)) === 1;
      const book = await this.catalogue.get(bookId);
      if (!isTaken) throw new OutOfStockError(book);
      order.items.push({ bookId, title: book.title, quantity, priceCents: book.priceCents });
      order.totalCents += quantity * book.priceCents;
    }
    await this.orders.insert(order);
    await this.orders.insertItems(order);
    return order;
  }

  async get(id: number): Promise<Order> {
    const order = await this.orders.findById(id);
    if (!order) throw new ResponseStatusError(HttpStatus.NOT_FOUND, `There is no order ${id}.`);
    return order;
  }

  latest(page: number): Promise<Page<Order>> {
    return this.orders.findAll(PageRequest.of(page, this.shop.pageSize, 'id,desc'));
  }
}
