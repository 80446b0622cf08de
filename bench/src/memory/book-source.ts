import type { Book } from '../books/book.js';

export interface BookSource {
  findById(id: number): Promise<Book | null>;
  pairs(thousands: number): AsyncIterable<Book> | Iterable<Book>;
}
