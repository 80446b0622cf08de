import { Controller, Get, Module, Param } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { bookOf } from '../books/book-of.js';
import { BookFinder } from './book-finder.js';

@Controller()
class BookController {
  constructor(private readonly books: BookFinder) {}

  // Not ParseIntPipe, which is async and costs more.
  @Get('json/:id')
  json(@Param('id') id: string) {
    return bookOf(Number(id));
  }

  @Get('row/:id')
  row(@Param('id') id: string) {
    return this.books.findById(Number(id));
  }
}

export async function serve(databaseUrl: string): Promise<string> {
  @Module({
    controllers: [BookController],
    providers: [{ provide: BookFinder, useValue: new BookFinder(databaseUrl) }],
  })
  class BookModule {}

  const app = await NestFactory.create(BookModule, new FastifyAdapter(), { logger: false });
  await app.listen(0, '127.0.0.1');
  return app.getUrl();
}
