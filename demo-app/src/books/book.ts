export class Book {
  id = 0;
  title = '';
  author = '';
  genre = '';
  summary = '';
  priceCents = 0;
  stock = 0;
}

export interface BookFilter {
  text?: string;
  genre?: string;
}
