import type { Row } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { ResultMap, ResultMapping, TypeReference } from '../model/result-map.js';
import type { ColumnSet } from './column-set.js';

/** Where in a row a result map is being applied. */
export interface MappingScope {
  readonly configuration: MybatisConfiguration;
  readonly columns: ColumnSet;
  readonly prefix: string;
  /** The statement groups its rows, which narrows auto-mapping. */
  readonly joined: boolean;
  /** The caller's class, which wins over the map's type unless that is a subclass. */
  readonly resultClass?: TypeReference;
  /** The class of the property that is being filled, for a map that names no type. */
  readonly propertyClass?: TypeReference;
  /** Only a field's type gave that class, so columns that it has no field for are kept, as a plain object keeps them. */
  readonly keepsOtherColumns?: boolean;
  /** The maps whose constructors wait for this one. */
  readonly constructing?: readonly ResultMap[];
}

export interface NestedSelect {
  /** A statement, or the mapping of a later result set. */
  readonly source: MappedStatement | ResultMapping;
  readonly collection: boolean;
}

/** Mapping is synchronous, so it hands the selects that it meets to this. */
export interface NestedLoads {
  /** A required result was not at hand: what is being mapped will be thrown away and mapped again. */
  readonly incomplete: boolean;
  defer(select: NestedSelect, parameter: unknown, assign: (value: unknown) => void): void;
  /** What runs the select at some later time. */
  loader(select: NestedSelect, parameter: unknown): () => Promise<unknown>;
  /** Whether the select gives a value. One that is under way counts as giving one. */
  finds(select: NestedSelect, parameter: unknown): boolean;
  require(select: NestedSelect, parameter: unknown): unknown;
}

export type RowFunction<T = unknown> = (row: Row, loads: NestedLoads) => T;
