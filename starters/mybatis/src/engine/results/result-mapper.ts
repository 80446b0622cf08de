import type { Column, Row } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import { ColumnSet } from './column-set.js';
import { withCases } from './discriminate.js';
import { flatReader } from './flat-reader.js';
import { joinNodes } from './join-node.js';
import type { NestedLoads } from './mapping-scope.js';
import { RowGrouper } from './row-grouper.js';

/** Takes a result set's rows, whole or in batches, and gives the results that begin in them. */
export type RowSink = (rows: readonly Row[]) => unknown[];

type SinkFactory = (loads: NestedLoads) => RowSink;

/** `${}` can make a statement's columns differ without end. */
const MAX_COLUMN_SETS = 64;

/** Turns a statement's rows into results, with code that is compiled once for each set of columns. */
export class ResultMapper {
  /** One result may span several rows. */
  readonly joined: boolean;
  /** Mapping needs {@link NestedLoads}: for selects, or for later result sets. */
  readonly hasNestedSelects: boolean;
  readonly #configuration: MybatisConfiguration;
  readonly #statement: MappedStatement;
  readonly #compiled = new Map<string, SinkFactory>();
  #last: { columns: readonly Column[]; factory: SinkFactory } | undefined;

  constructor(configuration: MybatisConfiguration, statement: MappedStatement) {
    const { resultMaps } = configuration;
    const mappings = resultMaps.reachableFrom(statement.resultMap).flatMap((map) => map.mappings);
    this.joined = [...withCases(statement.resultMap, configuration)].some((map) =>
      map.mappings.some(({ resultMap, resultSet }) => resultMap !== undefined && resultSet === undefined),
    );
    this.hasNestedSelects = mappings.some(({ select, resultSet }) => (select ?? resultSet) !== undefined);
    this.#configuration = configuration;
    this.#statement = statement;
  }

  /** `loads` may be left out where there are no nested selects. */
  open(columns: readonly Column[], loads?: NestedLoads): RowSink {
    if (!this.#last || !sameLabels(this.#last.columns, columns)) this.#last = { columns, factory: this.#find(columns) };
    return this.#last.factory(loads as NestedLoads);
  }

  #find(columns: readonly Column[]): SinkFactory {
    const signature = JSON.stringify(columns.map(({ name }) => name));
    let factory = this.#compiled.get(signature);
    if (!factory) {
      if (this.#compiled.size >= MAX_COLUMN_SETS) this.#compiled.clear();
      this.#compiled.set(signature, (factory = this.#compile(new ColumnSet(columns))));
    }
    return factory;
  }

  #compile(columns: ColumnSet): SinkFactory {
    const { resultMap, resultClass, keepsOtherColumns, definition } = this.#statement;
    const scope = {
      configuration: this.#configuration,
      columns,
      prefix: '',
      joined: this.joined,
      resultClass,
      keepsOtherColumns,
    };
    if (!this.joined) {
      const read = flatReader(resultMap, scope);
      return (loads) => (rows) => rows.map((row) => read(row, loads));
    }
    const nodeFor = joinNodes(resultMap, scope);
    return (loads) => {
      const grouper = new RowGrouper(nodeFor, definition.resultOrdered ?? false, loads);
      return (rows) => grouper.add(rows);
    };
  }
}

function sameLabels(a: readonly Column[], b: readonly Column[]): boolean {
  return a === b || (a.length === b.length && a.every(({ name }, index) => name === b[index]?.name));
}
