import Fastify from 'fastify';
import { bookOf } from '../books/book-of.js';
import { BookFinder } from './book-finder.js';

interface ById {
  Params: { id: string };
}

export function serve(databaseUrl: string): Promise<string> {
  const books = new BookFinder(databaseUrl);
  return Fastify()
    .get<ById>('/json/:id', (request) => bookOf(Number(request.params.id)))
    .get<ById>('/row/:id', (request) => books.findById(Number(request.params.id)))
    .listen({ host: '127.0.0.1', port: 0 });
}
