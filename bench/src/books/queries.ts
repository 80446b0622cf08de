export const BOOKS = 1000;

/** What book-mapper.xml says, for those who write SQL on the driver. */
export const FIND_BOOK = 'select id, title, author, pages, price from book where id = ?';
export const PAIR_BOOKS =
  'select a.id * 1000 + b.id as id, a.title, b.author, a.pages, b.price from book a cross join book b where a.id <= ?';
