import { CommandLineRunner, Component } from '@vernal/core';
import type { BookFilter } from './books/book.js';
import { BookMapper } from './books/book-mapper.js';
import { OrderMapper } from './orders/order-mapper.js';
import { OrderService, OutOfStockError } from './orders/order-service.js';
import { ShopProperties } from './shop-properties.js';

@Component()
export class Tour extends CommandLineRunner {
  constructor(
    private readonly shop: ShopProperties,
    private readonly books: BookMapper,
    private readonly orders: OrderMapper,
    private readonly checkout: OrderService,
  ) {
    super();
  }

  async run(): Promise<void> {
    console.log(`\nWelcome to ${this.shop.name}.`);
    await this.#show('Novels and science fiction up to $10', { genres: ['novel', 'sci-fi'], maxPriceCents: 1000 });

    const order = await this.checkout.place('First customer', [{ bookId: 1, quantity: 2 }]);
    await this.#show(`Order ${order.id} placed`, { text: 'austen' });

    try {
      await this.checkout.place('Second customer', [
        { bookId: 1, quantity: 1 },
        { bookId: 2, quantity: 99 },
      ]);
    } catch (error) {
      if (!(error instanceof OutOfStockError)) throw error;
      await this.#show(`Order rolled back: ${error.message}`, { text: 'austen' });
    }
    console.log(`\nOrders stored: ${await this.orders.count()}`);
  }

  async #show(heading: string, filter: BookFilter): Promise<void> {
    console.log(`\n${heading}`);
    for (const { title, author, priceCents, stock } of await this.books.search(filter, this.shop.pageSize)) {
      console.log(`  ${title} by ${author}, $${(priceCents / 100).toFixed(2)}, ${stock} in stock`);
    }
  }
}
