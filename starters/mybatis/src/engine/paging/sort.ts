import { InvalidPageRequestError, quoted } from './invalid-page-request-error.js';

/** One property of a sort. */
export interface SortOrder {
  readonly property: string;
  readonly direction: 'ASC' | 'DESC';
}

type SortTerm = string | { readonly property: string; readonly direction?: 'ASC' | 'DESC' | 'asc' | 'desc' };

/** `'title'`, `'title,desc'`, `'year,title,desc'`, `{ property, direction }`, a {@link Sort}, or a list of these. */
export type SortInput = Sort | SortTerm | readonly (Sort | SortTerm)[];

const PROPERTY = /^[\p{L}_$][\p{L}\p{N}_$]*(?:\.[\p{L}_$][\p{L}\p{N}_$]*)*$/u;
const DIRECTION = /^(?:asc|desc)$/i;

/**
 * The order of a page, by properties of the results.
 *
 * @example
 * Sort.by('year').descending().and('title');
 */
export class Sort {
  readonly orders: readonly SortOrder[];

  private constructor(orders: readonly SortOrder[]) {
    this.orders = Object.freeze(orders);
  }

  static by(...sorts: readonly SortInput[]): Sort {
    return new Sort(sorts.flat().flatMap((term) => (term instanceof Sort ? term.orders : parse(term))));
  }

  static unsorted(): Sort {
    return new Sort([]);
  }

  ascending(): Sort {
    return new Sort(this.orders.map(({ property }) => order(property, 'ASC')));
  }

  descending(): Sort {
    return new Sort(this.orders.map(({ property }) => order(property, 'DESC')));
  }

  and(sort: SortInput): Sort {
    return Sort.by(this, sort);
  }
}

function parse(term: SortTerm): SortOrder[] {
  if (typeof term !== 'string') return [order(term?.property, term?.direction ?? 'ASC')];
  const parts = term.split(',').flatMap((part) => part.trim() || []);
  const direction = parts.length > 1 && DIRECTION.test(parts.at(-1) as string) ? parts.pop() : 'ASC';
  return parts.map((property) => order(property, direction));
}

function order(property: unknown, direction: unknown): SortOrder {
  if (typeof property !== 'string' || property.length > 200 || !PROPERTY.test(property)) {
    throw badSort(`Cannot sort by ${quoted(property)}: it is not the name of a property.`);
  }
  if (typeof direction !== 'string' || !DIRECTION.test(direction)) {
    throw badSort(`Cannot sort in the direction ${quoted(direction)}.`);
  }
  return Object.freeze({ property, direction: direction.toUpperCase() as SortOrder['direction'] });
}

function badSort(message: string): Error {
  return new InvalidPageRequestError('VERNAL_BAD_SORT', message, {
    action: "Write 'title', 'title,asc' or 'title,desc'.",
  });
}
