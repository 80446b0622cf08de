import type { XmlElement } from '@vernal/core/support';
import type { LanguageReference } from '../script/model/language-driver.js';
import type { SqlSource } from '../script/model/sql-source.js';
import type { Place } from './place.js';
import type { ResultMap, TypeReference } from './result-map.js';

export type StatementKind = 'select' | 'insert' | 'update' | 'delete';

/** Where generated keys go. Both are lists with commas. */
export interface KeyOptions {
  readonly keyProperty?: string;
  readonly keyColumn?: string;
}

export interface SelectKeyDefinition extends KeyOptions {
  /** An element, or an annotation's text. */
  readonly script: XmlElement | string;
  readonly place?: Place;
  readonly before?: boolean;
  readonly resultType?: TypeReference;
  readonly databaseId?: string;
}

/** A statement as XML or an annotation declares it. */
export interface StatementDefinition extends KeyOptions {
  readonly namespace: string;
  /** Without the namespace. */
  readonly name: string;
  readonly kind: StatementKind;
  readonly place: Place;
  /** An element, or an annotation's text, plain or wrapped in `<script>`. */
  readonly script: XmlElement | string;
  /** The language of `script`. */
  readonly lang?: LanguageReference;
  /** Used in place of `script`, for SQL that a provider gives. */
  readonly sqlSource?: SqlSource;
  /** The id of a `<parameterMap>` that says what each `?` is. */
  readonly parameterMap?: string;
  readonly databaseId?: string;
  readonly parameterType?: string;
  readonly resultType?: TypeReference;
  /** An id, in this namespace unless it has a dot, or a map written in place. Ids with commas: one for each result set. */
  readonly resultMap?: string | ResultMap;
  /** Names for the result sets, with commas. */
  readonly resultSets?: string;
  readonly resultOrdered?: boolean;
  /** Seconds. */
  readonly timeout?: number;
  readonly fetchSize?: number;
  readonly useGeneratedKeys?: boolean;
  /** The one for the configuration's `databaseId` is used, or else the one without any. */
  readonly selectKeys?: readonly SelectKeyDefinition[];
  readonly useCache?: boolean;
  readonly flushCache?: boolean;
  readonly statementType?: 'STATEMENT' | 'PREPARED' | 'CALLABLE';
}

/** A reference without a dot is to the namespace in which it is written. */
export function qualify(namespace: string, reference: string): string {
  return reference.includes('.') ? reference : `${namespace}.${reference}`;
}

export function splitList(text: string | undefined): string[] {
  return (text ?? '').split(',').flatMap((part) => part.trim() || []);
}
