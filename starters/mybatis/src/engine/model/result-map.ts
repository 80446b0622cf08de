import type { AbstractClass } from '@vernal/core/support';
import type { Place } from './place.js';

/** A TypeScript enum, or a constant object of strings or numbers. */
export type EnumType = Readonly<Record<string, string | number>>;

/** A class, `BigInt`, an enum, or a name as XML writes it: an alias or a Java class. */
export type TypeReference = string | AbstractClass<unknown> | BigIntConstructor | EnumType;

export function isEnumType(type: TypeReference | undefined): type is EnumType {
  return typeof type === 'object' && type !== null;
}

/** A column and how to read it. */
export interface ColumnReading {
  readonly column?: string;
  readonly javaType?: TypeReference;
  readonly jdbcType?: string;
  readonly typeHandler?: string;
}

/** An `<id>`, `<result>`, `<association>`, `<collection>`, `<idArg>` or `<arg>`. */
export interface ResultMapping extends ColumnReading {
  readonly place: Place;
  /** For a constructor argument, the parameter's name. */
  readonly property?: string;
  readonly id?: boolean;
  readonly constructorArgument?: boolean;
  readonly collection?: boolean;
  /** Read from the same row: a full id, or a map written in place. */
  readonly resultMap?: string | ResultMap;
  /** The full id of a statement. Its parameter is `column`, which may be `{name=column, …}`. */
  readonly select?: string;
  /** `eager` loads a select at once even into a lazy field. */
  readonly fetchType?: 'lazy' | 'eager';
  /** The later result set that holds the children, whose `foreignColumn` values equal the owner's `column` values. */
  readonly resultSet?: string;
  readonly foreignColumn?: string;
  readonly columnPrefix?: string;
  readonly notNullColumns?: readonly string[];
}

export interface Discriminator extends ColumnReading {
  readonly column: string;
  readonly cases: ReadonlyMap<string, { readonly place: Place; readonly resultMap: string | ResultMap }>;
}

export interface ResultMap {
  /** With its namespace. */
  readonly id: string;
  readonly place: Place;
  readonly type?: TypeReference;
  readonly mappings: readonly ResultMapping[];
  /** A full id. */
  readonly extends?: string;
  readonly autoMapping?: boolean;
  readonly discriminator?: Discriminator;
}
