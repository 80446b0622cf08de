import type { BoundSql, SqlSource } from '../script/model/sql-source.js';
import type { Place } from './place.js';
import type { ResultMap, TypeReference } from './result-map.js';
import { splitList, type StatementDefinition, type StatementKind } from './statement-definition.js';

export interface SelectKey {
  readonly statement: MappedStatement;
  readonly before: boolean;
}

export interface StatementParts {
  readonly definition: StatementDefinition;
  readonly sqlSource: SqlSource;
  readonly resultMap: ResultMap;
  readonly resultMaps?: readonly ResultMap[];
  readonly selectKey?: SelectKey;
  readonly resultClass?: TypeReference;
  readonly keepsOtherColumns?: boolean;
}

/**
 * A compiled statement.
 *
 * @example
 * const { sql, values } = configuration.getMappedStatement('shop.BookMapper.find').getBoundSql({ id: 7 });
 */
export class MappedStatement {
  /** With its namespace. */
  readonly id: string;
  readonly kind: StatementKind;
  readonly place: Place;
  /** @internal */
  readonly definition: StatementDefinition;
  /** @internal */
  readonly sqlSource: SqlSource;
  /** @internal For a `resultType`, a map of that type with no mappings. */
  readonly resultMap: ResultMap;
  /** @internal One for each result set; the first is `resultMap`. */
  readonly resultMaps: readonly ResultMap[];
  /** @internal The names that `resultSets` gives to the result sets. */
  readonly resultSets: readonly string[];
  /** @internal */
  readonly selectKey: SelectKey | undefined;
  /** @internal What {@link returning} put in place of the result map's type. */
  readonly resultClass: TypeReference | undefined;
  /** @internal Columns for which `resultClass` has no field become properties too. */
  readonly keepsOtherColumns: boolean;
  #variants: Map<TypeReference, MappedStatement> | undefined;
  #keepingColumns: MappedStatement | undefined;

  /** @internal */
  constructor(parts: StatementParts) {
    const { definition, sqlSource, resultMap, resultMaps = [resultMap], selectKey, resultClass } = parts;
    this.id = `${definition.namespace}.${definition.name}`;
    this.kind = definition.kind;
    this.place = definition.place;
    this.definition = definition;
    this.sqlSource = sqlSource;
    this.resultMap = resultMap;
    this.resultMaps = resultMaps;
    this.resultSets = splitList(definition.resultSets);
    this.selectKey = selectKey;
    this.resultClass = resultClass;
    this.keepsOtherColumns = parts.keepsOtherColumns ?? false;
  }

  /** The SQL, with `?` placeholders, and the values for them. */
  getBoundSql(parameter?: unknown): BoundSql {
    return this.sqlSource.render(parameter);
  }

  /** @internal This statement with its rows as instances of `resultClass`, whatever type it declares. */
  returning(resultClass: TypeReference | undefined): MappedStatement {
    if (resultClass === undefined) return this;
    let variant = (this.#variants ??= new Map()).get(resultClass);
    if (!variant) {
      const { definition, sqlSource, resultMap, resultMaps, selectKey } = this;
      variant = new MappedStatement({ definition, sqlSource, resultMap, resultMaps, selectKey, resultClass });
      this.#variants.set(resultClass, variant);
    }
    return variant;
  }

  /** @internal For a class that only a field's type has supplied. Without it, the rows would have had every column. */
  keepingOtherColumns(): MappedStatement {
    return (this.#keepingColumns ??= new MappedStatement({ ...this, keepsOtherColumns: true }));
  }
}
