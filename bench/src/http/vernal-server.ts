import { GetMapping, PathVariable, RestController, WebServer } from '@vernal/starter-web';
import { BookMapper } from '../books/book-mapper.js';
import { bookOf } from '../books/book-of.js';
import { runBooks } from '../books/run-books.js';

@RestController()
class BookController {
  constructor(private readonly books: BookMapper) {}

  @GetMapping('/json/{id}')
  json(@PathVariable() id: number) {
    return bookOf(id);
  }

  @GetMapping('/row/{id}')
  row(@PathVariable() id: number) {
    return this.books.findById(id);
  }
}

export async function serve(databaseUrl: string): Promise<string> {
  return (await runBooks(databaseUrl, BookController)).getBean(WebServer).url;
}
