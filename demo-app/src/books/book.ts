export class Book {
  id = 0;
  title = '';
  author = '';
  genre = '';
  priceCents = 0;
  stock = 0;
}

export interface BookFilter {
  text?: string;
  genres?: string[];
  maxPriceCents?: number;
}
