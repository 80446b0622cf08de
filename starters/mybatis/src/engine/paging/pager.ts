import type { Column, DialectName, StatementResult } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { ColumnSet } from '../results/column-set.js';
import type { MappingScope } from '../results/mapping-scope.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import { nestableSelect } from './nestable-select.js';
import type { ColumnOrder } from './order-columns.js';
import { orderedRows } from './ordered-rows.js';
import type { PageRequest } from './page-request.js';
import { idColumns, mergesRows, parentKey } from './parent-key.js';
import { countParents, selectParents, withRows } from './parent-queries.js';
import { SortableColumns } from './sortable-columns.js';
import { orderedSelect, type SelectParts, splitSelect } from './split-select.js';

/** A select as the plugins left it, and the way to run SQL in its place. */
export interface FinalSelect {
  readonly sql: string;
  readonly values: readonly unknown[];
  readonly dialect: DialectName;
  execute(sql: string, values: readonly unknown[]): Promise<StatementResult>;
}

interface Shape {
  readonly columns: readonly Column[];
  readonly scope: MappingScope;
  /** One result may span several rows. */
  readonly hasParents: boolean;
  sortable?: SortableColumns;
}

interface SelectText {
  readonly parts: SelectParts;
  /** The same, fit to be a subquery. */
  readonly nestable: SelectParts;
  shape?: Shape;
}

/** Dynamic SQL can differ without end. */
const MAX_TEXTS = 64;

/** Runs one statement's SQL for a page, or for its total. A sort reaches the SQL as column numbers only. */
export class Pager {
  readonly #configuration: MybatisConfiguration;
  readonly #statement: MappedStatement;
  readonly #joined: boolean;
  readonly #texts = new Map<string, SelectText>();

  constructor(configuration: MybatisConfiguration, statement: MappedStatement, joined: boolean) {
    this.#configuration = configuration;
    this.#statement = statement;
    this.#joined = joined;
  }

  async page(select: FinalSelect, request: PageRequest): Promise<StatementResult> {
    const { offset, pageSize, sort } = request;
    const { resultMap } = this.#statement;
    const { parts } = this.#text(select);
    const shape = await this.#shape(select);
    const { scope } = shape;
    const sorted =
      sort.orders.length === 0 ? [] : (shape.sortable ??= new SortableColumns(resultMap, scope)).resolve(sort);
    if (shape.hasParents) return this.#parents(select, shape, sorted, request);

    const declared = idColumns(resultMap, scope);
    const ids = declared.length > 0 ? declared : [scope.columns.indexOf('', 'id') ?? []].flat();
    const wraps = parts.distinctOn && (sorted.length > 0 || parts.order === '');
    const terms = sorted.map(({ index, direction }) => `${index + 1}${direction}`);
    if (parts.order && !wraps) terms.push(parts.order);
    // Ids alone would undo the order of a select that a plugin has wrapped.
    if (terms.length > 0 || !parts.orderedInside) terms.push(...ids.map((index) => String(index + 1)));
    const body = wraps ? `select * from (${orderedSelect(parts)}) vernal_body` : parts.body;
    const order = terms.length > 0 ? ` order by ${terms.join(', ')}` : '';
    return select.execute(`${body}${order} limit ? offset ?`, [...select.values, pageSize, offset]);
  }

  async count(select: FinalSelect): Promise<StatementResult> {
    const { body, values } = this.#unordered(select);
    const plain = `select count(*) from (${body}) vernal_body`;
    if (!this.#joined && select.dialect !== 'mysql') return select.execute(plain, values);
    const { scope, hasParents } = await this.#shape(select);
    const counting = hasParents
      ? countParents(parentKey(this.#statement.resultMap, scope))
      : 'select count(*) from vernal_rows';
    return select.execute(`${withRows(body, scope.columns, select.dialect)} ${counting}`, values);
  }

  async #parents(
    select: FinalSelect,
    { columns, scope }: Shape,
    sorted: ColumnOrder[],
    request: PageRequest,
  ): Promise<StatementResult> {
    const key = parentKey(this.#statement.resultMap, scope);
    const { body, values, order, added } = orderedRows(
      this.#text(select).nestable,
      select.values,
      scope.columns,
      select.dialect,
    );
    const ties = [...key.ids, ...key.discriminators].map((index) => ({ index, direction: '' }));
    const sql = `${withRows(body, scope.columns, select.dialect, added)} ${selectParents(scope.columns, key, [...sorted, ...order, ...ties])}`;
    return { ...(await select.execute(sql, [...values, request.offset, request.offset + request.pageSize])), columns };
  }

  #unordered(select: FinalSelect): { body: string; values: readonly unknown[] } {
    const parts = this.#text(select).nestable;
    if (parts.distinctOn) return { body: orderedSelect(parts), values: select.values };
    return { body: parts.body, values: select.values.slice(0, select.values.length - parts.orderValues) };
  }

  #text({ sql, dialect }: FinalSelect): SelectText {
    let text = this.#texts.get(sql);
    if (!text) {
      if (this.#texts.size >= MAX_TEXTS) this.#texts.clear();
      const parts = splitSelect(sql, dialect);
      const inner = nestableSelect(sql, dialect);
      this.#texts.set(sql, (text = { parts, nestable: inner === sql ? parts : splitSelect(inner, dialect) }));
    }
    return text;
  }

  /** Asks the database for the columns: once, unless a `*` lets them change with the schema. */
  async #shape(select: FinalSelect): Promise<Shape> {
    const text = this.#text(select);
    if (text.shape && !text.parts.wildcard) return text.shape;
    const { columns } = await select.execute(`${orderedSelect(text.parts)} limit 0`, select.values);
    const known = text.shape?.columns;
    if (text.shape && known?.length === columns.length && known.every(({ name }, at) => name === columns[at]?.name))
      return text.shape;
    const { resultClass, resultMap } = this.#statement;
    const scope = {
      configuration: this.#configuration,
      columns: new ColumnSet(columns),
      prefix: '',
      joined: this.#joined,
      resultClass,
    };
    return (text.shape = { columns, scope, hasParents: this.#joined && mergesRows(resultMap, scope) });
  }
}
