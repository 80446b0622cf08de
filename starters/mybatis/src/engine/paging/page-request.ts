import { InvalidPageRequestError, quoted } from './invalid-page-request-error.js';
import { Sort, type SortInput } from './sort.js';

/**
 * Which page is wanted. Pages count from 0.
 *
 * @example
 * PageRequest.of(0, 20, 'title,desc');
 */
export class PageRequest {
  /** The largest size of a page, as in Spring Data's web support. */
  static readonly MAX_SIZE = 2000;

  readonly pageNumber: number;
  readonly pageSize: number;
  readonly sort: Sort;

  private constructor(pageNumber: number, pageSize: number, sort: Sort) {
    this.pageNumber = pageNumber;
    this.pageSize = pageSize;
    this.sort = sort;
    Object.freeze(this);
  }

  /** The numbers may be text, as a query string has them. Throws `InvalidPageRequestError`. */
  static of(page: number | string, size: number | string, sort?: SortInput | null): PageRequest {
    return new PageRequest(
      wholeNumber('page number', page, 0, 2 ** 31 - 1),
      wholeNumber('page size', size, 1, PageRequest.MAX_SIZE),
      Sort.by(sort ?? []),
    );
  }

  /** The first page. */
  static ofSize(size: number | string): PageRequest {
    return PageRequest.of(0, size);
  }

  /** How many results come before this page. */
  get offset(): number {
    return this.pageNumber * this.pageSize;
  }

  next(): PageRequest {
    return this.withPage(this.pageNumber + 1);
  }

  previousOrFirst(): PageRequest {
    return this.withPage(Math.max(0, this.pageNumber - 1));
  }

  withPage(page: number): PageRequest {
    return PageRequest.of(page, this.pageSize, this.sort);
  }

  withSort(sort: SortInput): PageRequest {
    return PageRequest.of(this.pageNumber, this.pageSize, sort);
  }
}

function wholeNumber(name: string, given: unknown, least: number, most: number): number {
  const value = typeof given === 'string' && /^\d+$/.test(given) ? Number(given) : given;
  if (typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most) return value;
  const message = `The ${name} must be a whole number from ${least} to ${most}, not ${quoted(given)}.`;
  throw new InvalidPageRequestError('VERNAL_BAD_PAGE_REQUEST', message, { action: `Correct the ${name}.` });
}
