import type { Usage } from './usage.js';

/** A string is one of TypeScript's own types, as it is written. */
export type Type =
  | string
  | { readonly kind: 'class'; readonly model: ClassModel }
  | { readonly kind: 'array' | 'set' | 'record'; readonly of: Type }
  | { readonly kind: 'object'; readonly members: readonly Variable[] };

export interface Variable {
  readonly name: string;
  readonly type: Type;
  readonly isOptional?: boolean;
}

export interface Field {
  readonly name: string;
  readonly usage: Usage;
  /** Unset until something declares it, or all its uses are known. */
  type?: Type;
  /** The narrower type of core's, where Java or the JDBC type tells it. */
  exactType?: 'Integer' | 'Decimal';
  /** Source text. */
  initial?: string;
  guess?: string;
}

/** A result class, a parameter class or an enum. */
export interface ClassModel {
  /** With its package, where that is known. */
  readonly javaName: string;
  readonly fields: Map<string, Field>;
  readonly guesses: string[];
  base?: ClassModel;
  /** Names of fields. */
  constructorParameters?: string[];
  /** Java's source gave all its fields, so MyBatis would fill no other. */
  isComplete?: boolean;
  /** Its columns are not all known, so it has to take any. */
  isOpen?: boolean;
  constants?: readonly string[];
  /** Set for an Example class of MyBatis Generator. */
  exampleColumns?: Set<string>;
}

export interface Parameter extends Variable {
  /** Its name is needed at run time even if it is the only one, as with Java's `@Param`. */
  readonly isNamed?: boolean;
  /** What to call it in the code, where the statement knows it by its position. */
  readonly variable?: string;
}

/** What a row becomes. Without `value` or a class, the statement's own type decides at run time. */
export interface Row {
  readonly type: Type;
  /** Such as `String`. */
  readonly value?: string;
}

export type Literal = string | number | boolean | readonly Literal[] | { readonly [key: string]: Literal };

export interface Decorator {
  readonly name: string;
  readonly args: readonly Literal[];
}

export type Result =
  | { readonly kind: 'affected' | 'flushed' }
  | { readonly kind: 'one' | 'many' | 'cursor'; readonly row: Row }
  | { readonly kind: 'keyed'; readonly row: Row; readonly key: string };

export interface Method {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly result: Result;
  readonly decorators: readonly Decorator[];
  readonly guesses: readonly string[];
}

export interface MapperModel {
  readonly namespace: string;
  readonly methods: Method[];
  readonly decorators: Decorator[];
  /** The namespace of the mapper that it extends. */
  base?: string;
}

/** Something to tell the user. The message starts with its place. */
export interface Finding {
  readonly code: string;
  readonly message: string;
  readonly action: string;
}
