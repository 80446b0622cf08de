import type { PageRequest } from './page-request.js';
import type { Sort } from './sort.js';

/** What `JSON.stringify` makes of a page. */
export interface PageJson<T> {
  readonly content: T[];
  readonly totalElements: number;
  readonly totalPages: number;
  readonly number: number;
  readonly size: number;
  readonly numberOfElements: number;
  readonly first: boolean;
  readonly last: boolean;
  readonly empty: boolean;
}

/**
 * Some of a select's results, and how many there are in all.
 *
 * @example
 * const page = await session.selectPage<Book>('shop.BookMapper.findAll', undefined, PageRequest.of(0, 20));
 * const titles = page.map((book) => book.title);
 */
export class Page<T> implements PageJson<T> {
  readonly content: T[];
  readonly pageable: PageRequest;
  readonly totalElements: number;

  constructor(content: T[], pageable: PageRequest, totalElements: number) {
    this.content = content;
    this.pageable = pageable;
    this.totalElements = totalElements;
  }

  get totalPages(): number {
    return Math.ceil(this.totalElements / this.size);
  }

  /** From 0. */
  get number(): number {
    return this.pageable.pageNumber;
  }

  /** The size that was asked for. The last page may hold fewer. */
  get size(): number {
    return this.pageable.pageSize;
  }

  get sort(): Sort {
    return this.pageable.sort;
  }

  get numberOfElements(): number {
    return this.content.length;
  }

  get hasNext(): boolean {
    return this.number + 1 < this.totalPages;
  }

  get hasPrevious(): boolean {
    return this.number > 0;
  }

  get first(): boolean {
    return !this.hasPrevious;
  }

  get last(): boolean {
    return !this.hasNext;
  }

  get empty(): boolean {
    return this.content.length === 0;
  }

  /** The same page with its content converted. */
  map<U>(convert: (item: T, index: number) => U): Page<U> {
    return new Page(
      this.content.map((item, index) => convert(item, index)),
      this.pageable,
      this.totalElements,
    );
  }

  [Symbol.iterator](): Iterator<T> {
    return this.content.values();
  }

  toJSON(): PageJson<T> {
    const { content, totalElements, totalPages, number, size, numberOfElements, first, last, empty } = this;
    return { content, totalElements, totalPages, number, size, numberOfElements, first, last, empty };
  }
}
