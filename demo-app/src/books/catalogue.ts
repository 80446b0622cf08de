import { Service } from '@vernal/core';
import { type Page, PageRequest } from '@vernal/starter-mybatis';
import { HttpStatus, ResponseStatusError } from '@vernal/starter-web';
import { ShopProperties } from '../shop-properties.js';
import type { Book, BookFilter } from './book.js';
import { BookMapper } from './book-mapper.js';

@Service()
export class Catalogue {
  constructor(
    private readonly books: BookMapper,
    private readonly shop: ShopProperties,
  ) {}

  search(filter: BookFilter, page: number, sort = 'title'): Promise<Page<Book>> {
    return this.books.search(filter, PageRequest.of(page, this.shop.pageSize, sort));
  }

  genres(): Promise<string[]> {
    return this.books.genres();
  }

  async get(id: number): Promise<Book> {
    const book = await this.books.findById(id);
    if (!book) throw new ResponseStatusError(HttpStatus.NOT_FOUND, `There is no book ${id}.`);
    return book;
  }
}
