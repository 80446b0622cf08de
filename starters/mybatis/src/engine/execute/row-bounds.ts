import { MybatisError } from '../model/mybatis-error.js';
import type { PageRequest } from '../paging/page-request.js';

/** A window on a select's results. The rows outside it are still read from the database. */
export interface RowBounds {
  readonly offset?: number;
  readonly limit?: number;
}

/** With `page`, the database does the work: it gives that page's rows, or the total. */
export interface QueryBounds extends RowBounds {
  readonly page?: PageRequest | 'count';
}

export function within<T>(items: T[], bounds: RowBounds | undefined): T[] {
  if (bounds === undefined) return items;
  const { offset = 0, limit = Infinity } = bounds;
  if (Number.isInteger(offset) && offset >= 0 && limit >= 0) return items.slice(offset, offset + limit);
  throw new MybatisError('VERNAL_BAD_ROW_BOUNDS', `Row bounds cannot have offset ${offset} and limit ${limit}.`, {
    action: 'Use whole numbers from zero up.',
  });
}
