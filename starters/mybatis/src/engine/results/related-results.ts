import type { ResultSet, Row } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { MappedStatement } from '../model/mapped-statement.js';
import { errorAt } from '../model/place.js';
import type { ResultMap, ResultMapping } from '../model/result-map.js';
import { splitList } from '../model/statement-definition.js';
import { ColumnSet } from './column-set.js';
import type { NestedLoads } from './mapping-scope.js';
import { relationKey } from './plan-relation.js';
import { ResultMapper } from './result-mapper.js';

// Planning copies a mapping, so its place identifies it.
const mappers = new WeakMap<object, ResultMapper>();

/** The result sets of one run of a statement, for the mappings that name one of them. */
export class RelatedResults {
  readonly #configuration: MybatisConfiguration;
  readonly #statement: MappedStatement;
  readonly #sets: readonly ResultSet[];
  readonly #readers = new Map<object, (key: unknown) => unknown[]>();

  constructor(configuration: MybatisConfiguration, statement: MappedStatement, sets: readonly ResultSet[]) {
    this.#configuration = configuration;
    this.#statement = statement;
    this.#sets = sets;
  }

  /** Each key's objects are made once, so that relations which lead back end. */
  find(mapping: ResultMapping, key: unknown, loads: NestedLoads): unknown[] {
    let read = this.#readers.get(mapping.place);
    if (!read) this.#readers.set(mapping.place, (read = this.#reader(mapping, loads)));
    return read(key);
  }

  #reader(mapping: ResultMapping, loads: NestedLoads): (key: unknown) => unknown[] {
    const { definition, sqlSource, id } = this.#statement;
    const set = this.#sets[splitList(definition.resultSets).indexOf(mapping.resultSet as string)];
    if (!set) {
      const message = `${id} gave no result set called '${mapping.resultSet}'.`;
      throw errorAt(
        mapping.place,
        'VERNAL_BAD_RESULT_MAP',
        message,
        "List every result set in the statement's resultSets.",
      );
    }
    let mapper = mappers.get(mapping.place);
    if (!mapper) {
      const resultMap = this.#configuration.resultMaps.get(mapping.resultMap as string | ResultMap, mapping.place);
      mapper = new ResultMapper(this.#configuration, new MappedStatement({ definition, sqlSource, resultMap }));
      mappers.set(mapping.place, mapper);
    }
    const { keyOf } = relationKey(mapping, 'foreignColumn', new ColumnSet(set.columns));
    const groups = new Map<unknown, { rows: Row[]; results?: unknown[] }>();
    for (const row of set.rows) {
      const key = keyOf(row);
      if (!groups.get(key)?.rows.push(row)) groups.set(key, { rows: [row] });
    }
    return (key) => {
      const group = groups.get(key);
      return group ? (group.results ??= mapper.open(set.columns, loads)(group.rows)) : [];
    };
  }
}
