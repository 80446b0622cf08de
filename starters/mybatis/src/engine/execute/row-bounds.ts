import { MybatisError } from '../model/mybatis-error.js';

/** A window on a select's results. The rows outside it are still read from the database. */
export interface RowBounds {
  readonly offset?: number;
  readonly limit?: number;
}

export function within<T>(items: T[], bounds: RowBounds | undefined): T[] {
  if (bounds === undefined) return items;
  const { offset = 0, limit = Infinity } = bounds;
  if (Number.isInteger(offset) && offset >= 0 && limit >= 0) return items.slice(offset, offset + limit);
  throw new MybatisError('VERNAL_BAD_ROW_BOUNDS', `Row bounds cannot have offset ${offset} and limit ${limit}.`, {
    action: 'Use whole numbers from zero up.',
  });
}
