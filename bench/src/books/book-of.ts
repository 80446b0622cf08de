import type { Book } from './book.js';

export const bookOf = (id: number): Book => ({
  id,
  title: `The book with the number ${id}`,
  author: `Author ${id % 97}`,
  pages: 100 + (id % 400),
  price: 499 + (id % 50) * 100,
});
