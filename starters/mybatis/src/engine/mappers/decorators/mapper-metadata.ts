import type { AbstractClass } from '@vernal/core/support';
import type { SelectKeyDefinition, StatementKind } from '../../model/statement-definition.js';
import type { LanguageReference } from '../../script/model/language-driver.js';
import type { ResultAnnotations } from './result-annotations.js';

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
  /** Names for a procedure's result sets, separated by commas. */
  readonly resultSets?: string;
  /** The rows of one result come together, as a cursor over a join needs. */
  readonly resultOrdered?: boolean;
  /** Limits these options to one database. */
  readonly databaseId?: string;
}

/** Gives a statement's SQL for the arguments of one call. An array is joined by spaces. */
export type SqlProvider = (...args: never[]) => string | readonly string[];

export interface AnnotatedStatement {
  readonly kind: StatementKind;
  readonly script: string;
  readonly provider?: SqlProvider;
  readonly databaseId: string | undefined;
}

/** What the decorators say of one method. */
export interface MethodMetadata {
  readonly statements: AnnotatedStatement[];
  readonly options: StatementOptions[];
  readonly selectKeys: SelectKeyDefinition[];
  /** One at most. */
  readonly resultMaps: ResultAnnotations[];
  /** From `@Lang`; one at most. */
  readonly languages: LanguageReference[];
  /** From `@Param`, by position. */
  readonly parameterNames: (string | undefined)[];
  isDefault: boolean;
  flushes?: boolean;
}

const mappers = new WeakMap<AbstractClass, MapperMetadata>();
/** `undefined` where several classes claim the namespace. */
const byNamespace = new Map<string, AbstractClass | undefined>();
const methods = new WeakMap<object, Map<string | symbol, MethodMetadata>>();

export function recordMapper(type: AbstractClass, metadata: MapperMetadata): void {
  mappers.set(type, metadata);
  const namespace = metadata.namespace ?? type.name;
  byNamespace.set(namespace, byNamespace.has(namespace) ? undefined : type);
}

/** The one `@Mapper` class of a namespace. */
export function mapperNamed(namespace: string): AbstractClass | undefined {
  return byNamespace.get(namespace);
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
  if (!metadata)
    byName.set(
      name,
      (metadata = {
        statements: [],
        options: [],
        selectKeys: [],
        resultMaps: [],
        languages: [],
        parameterNames: [],
        isDefault: false,
      }),
    );
  return metadata;
}
