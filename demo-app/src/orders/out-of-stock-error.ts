import { HttpStatus, ResponseStatusError } from '@vernal/starter-web';
import type { Book } from '../books/book.js';

export class OutOfStockError extends ResponseStatusError {
  constructor({ title, stock }: Book) {
    const shortage = stock === 0 ? `${title} is out of stock` : `We have only ${stock} of ${title}`;
    super(HttpStatus.CONFLICT, `${shortage}, so nothing was ordered.`);
  }
}
