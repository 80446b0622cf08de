import type { AbstractClass } from '@vernal/core/support';
import type { Place } from './place.js';

/** A class, `BigInt`, or a name as XML writes it: an alias or a Java class. */
export type TypeReference = string | AbstractClass<unknown> | BigIntConstructor;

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
