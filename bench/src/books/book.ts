export class Book {
  id = 0;
  title = '';
  author = '';
  pages = 0;
  price = 0;
}
