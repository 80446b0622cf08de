import { Integer } from '@vernal/core';
import type { Page } from '@vernal/starter-mybatis';
import { GetMapping, PathVariable, RequestMapping, RequestParam, RestController } from '@vernal/starter-web';
import { Id } from '../id.js';
import type { Book } from './book.js';
import { Catalogue } from './catalogue.js';

@RestController()
@RequestMapping('/api/books')
export class BookController {
  constructor(private readonly catalogue: Catalogue) {}

  @GetMapping()
  search(
    @RequestParam('q') text = '',
    @RequestParam() genre = '',
    @RequestParam({ type: Integer }) page = 0,
    @RequestParam() sort = 'title',
  ): Promise<Page<Book>> {
    return this.catalogue.search({ text, genre }, page, sort);
  }

  @GetMapping('/{id}')
  get(@PathVariable({ schema: Id }) id: number): Promise<Book> {
    return this.catalogue.get(id);
  }
}
