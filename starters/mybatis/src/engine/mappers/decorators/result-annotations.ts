import type { TypeReference } from '../../model/result-map.js';
import type { TypeHandler } from '../../types/type-handler.js';

/** How a column is read. */
export interface ColumnOptions {
  readonly column?: string;
  readonly javaType?: TypeReference;
  readonly jdbcType?: string;
  /** A handler, its class, or the name that it is registered under. */
  readonly typeHandler?: string | TypeHandler | (new () => TypeHandler);
}

/** Where an association or a collection comes from: MyBatis's `@One` and `@Many`. */
export interface NestedOptions {
  /** A statement's id, which for a method of the same mapper is its name. Its parameter is `column`. */
  readonly select?: string;
  /** A result map's id, to read from the same row. */
  readonly resultMap?: string;
  readonly columnPrefix?: string;
  /** `eager` loads at once even into a field that is declared with `lazy()`. */
  readonly fetchType?: 'lazy' | 'eager';
}

/** One property's mapping. */
export interface ResultOptions extends ColumnOptions {
  readonly property?: string;
  /** Rows that agree in the id columns hold the same object. */
  readonly id?: boolean;
  readonly one?: NestedOptions;
  readonly many?: NestedOptions;
}

/** One constructor argument. Without a `name` it goes by position. */
export interface ArgOptions extends ColumnOptions, Omit<NestedOptions, 'fetchType'> {
  readonly name?: string;
  readonly id?: boolean;
}

/** Chooses a class, and further mappings, by a column's value. */
export interface DiscriminatorOptions extends ColumnOptions {
  readonly column: string;
  readonly cases: readonly {
    readonly value: string | number | boolean;
    readonly type?: TypeReference;
    readonly results?: readonly ResultOptions[];
    readonly constructArgs?: readonly ArgOptions[];
  }[];
}

/** What a method's decorators say of its results. */
export interface ResultAnnotations {
  /** Of a map that is declared elsewhere. */
  readonly reference?: string;
  readonly id?: string;
  readonly results: readonly ResultOptions[];
  readonly args: readonly ArgOptions[];
  readonly discriminator?: DiscriminatorOptions;
}

/** Joins what each of a method's decorators says. Where two give the same thing, the upper one wins. */
export function joinResults(parts: readonly Partial<ResultAnnotations>[]): ResultAnnotations | undefined {
  if (parts.length === 0) return undefined;
  const first = <K extends keyof ResultAnnotations>(key: K) => parts.find((part) => part[key] !== undefined)?.[key];
  return {
    reference: first('reference'),
    id: first('id'),
    results: parts.flatMap(({ results = [] }) => results),
    args: parts.flatMap(({ args = [] }) => args),
    discriminator: first('discriminator'),
  };
}
