import type { AbstractClass } from '@vernal/core/support';
import { MybatisError } from '../../model/mybatis-error.js';
import type { Page } from '../../paging/page.js';

/** What a row can become: an instance of a class, or one column as `String`, `Number`, `BigInt`, `Boolean` or `Date`. */
export type ResultClass = AbstractClass<unknown> | BigIntConstructor;

/** The type of the values that a {@link ResultClass} stands for. */
export type RowOf<C> = C extends StringConstructor
  ? string
  : C extends NumberConstructor
    ? number
    : C extends BooleanConstructor
      ? boolean
      : C extends BigIntConstructor
        ? bigint
        : C extends DateConstructor
          ? Date
          : C extends ObjectConstructor
            ? Record<string, unknown>
            : C extends MapConstructor
              ? Map<string, unknown>
              : C extends AbstractClass<infer T>
                ? T
                : never;

/** What a method's body declares. */
export interface ResultShape {
  readonly kind: 'one' | 'many' | 'keyed' | 'cursor' | 'paged' | 'affected';
  readonly type?: ResultClass;
  readonly key?: string;
}

let declared: ResultShape[] | undefined;

/** Runs a method's body, and gives the shapes that it declared with what it returned. */
export function captureShapes(body: () => unknown): { shapes: readonly ResultShape[]; returned: unknown } {
  const outer = declared;
  const shapes: ResultShape[] = (declared = []);
  try {
    return { shapes, returned: body() };
  } finally {
    declared = outer;
  }
}

function declare(shape: ResultShape): unknown {
  if (!declared) {
    throw new MybatisError('VERNAL_MAPPER_NOT_BOUND', `${shape.kind}() was called outside the binding of a mapper.`, {
      action:
        'Have the mapper injected, or get it from session.getMapper(); do not create it with new. In a @Default() method, call the other methods on this.',
    });
  }
  declared.push(shape);
  return shape;
}

/**
 * Declares one result or `null`; several are an error. `type` wins over the statement's `resultType`.
 *
 * @example
 * findById(id: number) { return one(User); } // Promise<User | null>
 */
export function one<C extends ResultClass>(type: C): Promise<RowOf<C> | null>;
/** Declares one result or `null`, of the type that the XML names, or else a plain object. */
export function one<T = Record<string, unknown>>(type?: AbstractClass<T>): Promise<T | null>;
export function one(type?: ResultClass): unknown {
  return declare({ kind: 'one', type });
}

/**
 * Declares a list of results. `type` wins over the statement's `resultType`.
 *
 * @example
 * search(filter: UserFilter) { return many(User); } // Promise<User[]>
 */
export function many<C extends ResultClass>(type: C): Promise<RowOf<C>[]>;
/** Declares a list of the type that the XML names, or else of plain objects. */
export function many<T = Record<string, unknown>>(type?: AbstractClass<T>): Promise<T[]>;
export function many(type?: ResultClass): unknown {
  return declare({ kind: 'many', type });
}

/**
 * Declares results under the values of one of their properties, as MyBatis's `@MapKey` does.
 *
 * @example
 * byId() { return keyed(User, 'id'); } // Promise<Map<number, User>>
 */
export function keyed<C extends ResultClass, K extends keyof RowOf<C> & string>(
  type: C,
  key: K,
): Promise<Map<RowOf<C>[K], RowOf<C>>>;
/** Declares keyed results of the type that the XML names: `keyed<Row, 'id'>('id')`. */
export function keyed<T = Record<string, unknown>, K extends keyof T & string = keyof T & string>(
  key: K,
): Promise<Map<T[K], T>>;
export function keyed(first: ResultClass | string, key?: string): unknown {
  return declare(typeof first === 'string' ? { kind: 'keyed', key: first } : { kind: 'keyed', type: first, key });
}

/**
 * Declares results that are read one by one, with `for await`.
 *
 * @example
 * everyone() { return cursor(User); } // AsyncIterableIterator<User>
 */
export function cursor<C extends ResultClass>(type: C): AsyncIterableIterator<RowOf<C>>;
/** Declares a cursor over the type that the XML names, or else over plain objects. */
export function cursor<T = Record<string, unknown>>(type?: AbstractClass<T>): AsyncIterableIterator<T>;
export function cursor(type?: ResultClass): unknown {
  return declare({ kind: 'cursor', type });
}

/**
 * Declares one page of results, with their total. The method takes a `PageRequest`, which its statement does not see:
 * the last parameter, or one called `pageRequest`, `pageable` or `page`.
 *
 * @example
 * search(filter: UserFilter, page: PageRequest) { return paged(User); } // Promise<Page<User>>
 */
export function paged<C extends ResultClass>(type: C): Promise<Page<RowOf<C>>>;
/** Declares a page of the type that the XML names, or else of plain objects. */
export function paged<T = Record<string, unknown>>(type?: AbstractClass<T>): Promise<Page<T>>;
export function paged(type?: ResultClass): unknown {
  return declare({ kind: 'paged', type });
}

/**
 * Declares the number of rows that an insert, an update or a delete affects.
 *
 * @example
 * remove(id: number) { return affected(); } // Promise<number>
 */
export function affected(): Promise<number> {
  return declare({ kind: 'affected' }) as Promise<number>;
}
