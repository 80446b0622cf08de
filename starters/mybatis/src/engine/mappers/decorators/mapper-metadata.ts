import { type AbstractClass, type Annotation, defineAnnotation } from '@vernal/core/support';
import type { CacheOptions } from '../../model/cache-options.js';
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
  readonly affectData?: boolean;
  readonly databaseId: string | undefined;
}

export type CacheDeclaration = { readonly options: CacheOptions } | { readonly target: string | AbstractClass };

// What the decorators record once they have checked their arguments. Several decorators may share one annotation.
export const MapperClass = defineAnnotation<MapperMetadata>('Mapper');
export const MapperCache = defineAnnotation<CacheDeclaration>('CacheNamespace');
export const MethodStatement = defineAnnotation<AnnotatedStatement>('Statement');
export const MethodOptions = defineAnnotation<StatementOptions>('Options');
export const MethodSelectKey = defineAnnotation<SelectKeyDefinition>('SelectKey');
export const MethodResults = defineAnnotation<Partial<ResultAnnotations>>('Results');
export const MethodLanguage = defineAnnotation<LanguageReference>('Lang');
/** Kept on the method, so that an override without any `@Param` inherits them all. */
export const ParameterName = defineAnnotation<{ readonly position: number; readonly name: string }>('Param');
/** A method that is no statement. */
export const OrdinaryCode = defineAnnotation<'default' | 'flush'>('Default');

/** What `@Mapper` says of this very class: a subclass does not inherit it. */
export function mapperMetadataOf(type: AbstractClass): MapperMetadata | undefined {
  return MapperClass.valuesOn(type)[0];
}

/** What is written on a method in this very class, and not inherited. */
export function ownValues<T>(annotation: Annotation<T>, type: AbstractClass, name: string): readonly T[] {
  const values = annotation.valuesOn(type, name);
  return values === annotation.valuesOn(Object.getPrototypeOf(type) as AbstractClass, name) ? [] : values;
}
