import type { AbstractClass } from '@vernal/core/support';
import type { StatementKind } from '../model/statement-definition.js';

/** What `@Mapper` says of a class. */
export interface MapperMetadata {
  /** Left out, it is the namespace that ends in the class's name. */
  readonly namespace: string | undefined;
}

/** What `@Options` can say of an annotated statement. */
export interface StatementOptions {
  /** Writes the key that the database generates into the parameter's `keyProperty`. */
  readonly useGeneratedKeys?: boolean;
  /** One property, or several separated by commas. */
  readonly keyProperty?: string;
  readonly keyColumn?: string;
  /** Seconds. */
  readonly timeout?: number;
  readonly fetchSize?: number;
  readonly useCache?: boolean;
  readonly flushCache?: boolean;
  readonly statementType?: 'STATEMENT' | 'PREPARED' | 'CALLABLE';
  /** Limits these options to one database. */
  readonly databaseId?: string;
}

export interface AnnotatedStatement {
  readonly kind: StatementKind;
  readonly script: string;
  readonly databaseId: string | undefined;
}

/** What the decorators say of one method. */
export interface MethodMetadata {
  readonly statements: AnnotatedStatement[];
  readonly options: StatementOptions[];
  /** From `@Param`, by position. */
  readonly parameterNames: (string | undefined)[];
  isDefault: boolean;
}

const mappers = new WeakMap<AbstractClass, MapperMetadata>();
const methods = new WeakMap<object, Map<string | symbol, MethodMetadata>>();

export function recordMapper(type: AbstractClass, metadata: MapperMetadata): void {
  mappers.set(type, metadata);
}

/** What `@Mapper` says of this very class: a subclass does not inherit it. */
export function mapperMetadataOf(type: AbstractClass): MapperMetadata | undefined {
  return mappers.get(type);
}

/** The record of a method of this very prototype, which its decorators fill in. */
export function methodMetadataOf(prototype: object, name: string | symbol): MethodMetadata {
  let byName = methods.get(prototype);
  if (!byName) methods.set(prototype, (byName = new Map()));
  let metadata = byName.get(name);
  if (!metadata) byName.set(name, (metadata = { statements: [], options: [], parameterNames: [], isDefault: false }));
  return metadata;
}
