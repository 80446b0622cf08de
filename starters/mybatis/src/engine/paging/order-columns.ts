import type { ColumnSet } from '../results/column-set.js';
import type { SelectParts } from './split-select.js';
import type { SqlToken } from './tokenize-sql.js';

/** A term of an order, as a column of the result. */
export interface ColumnOrder {
  readonly index: number;
  /** Keywords only, such as `desc nulls last`. */
  readonly direction: string;
}

/** A term as it is written. It has no `index` where the statement does not select it. */
export interface OrderTerm extends Partial<ColumnOrder> {
  readonly direction: string;
  readonly tokens: readonly SqlToken[];
}

const DIRECTION = /(?: asc| desc)?(?: nulls (?:first|last))?$/;
const AFTER_LIST = /^(?:from|where|union|intersect|except)$/;
const unquote = (text: string): string => text.replace(/^["`[](.*)["`\]]$/, '$1');
const NAME = /^[\p{L}_][\p{L}\p{N}_$]*$/u;

const textOf = (tokens: readonly SqlToken[]): string => tokens.map(({ text }) => unquote(text)).join(' ');

/** The statement's own order in terms of the columns that it returns. */
export function orderColumns({ bodyTokens, orderTokens }: SelectParts, columns: ColumnSet): OrderTerm[] {
  const items = splitAtCommas(selectList(bodyTokens)).map((item) =>
    textOf(item).replace(/^(?:distinct on \( .*? \)|distinct|all) /, ''),
  );
  return splitAtCommas(orderTokens).map((term) => {
    const direction = DIRECTION.exec(term.map(({ text }) => text).join(' '))?.[0] ?? '';
    const tokens = term.slice(0, term.length - (direction.split(' ').length - 1));
    // Placeholders look alike, and text in quotes has lost its case.
    const comparable = !tokens.some(({ text }) => text === '?' || text.endsWith("'"));
    return { index: comparable ? columnOf(textOf(tokens), items, columns) : undefined, direction, tokens };
  });
}

/** What lies between the outermost `select` and its `from`. */
export function selectList(tokens: readonly SqlToken[]): SqlToken[] {
  const rest = tokens.slice(tokens.findIndex(({ text, depth }) => depth === 0 && text === 'select') + 1);
  const end = rest.findIndex(
    ({ text, depth }, at) =>
      depth === 0 && AFTER_LIST.test(text) && !/^(?:distinct|as|\.)$/.test(rest[at - 1]?.text ?? ''),
  );
  return end < 0 ? rest : rest.slice(0, end);
}

/** Whether an expression has a bare name that the select list gives as an alias. */
export function usesAlias(expression: readonly SqlToken[], { bodyTokens }: SelectParts): boolean {
  const aliases = splitAtCommas(selectList(bodyTokens))
    .filter((item) => item.length > 1 && item.at(-2)?.text !== '.')
    .map((item) => textOf(item.slice(-1)))
    .filter((name) => NAME.test(name));
  return expression.some(({ text }, at) => aliases.includes(unquote(text)) && expression[at - 1]?.text !== '.');
}

function columnOf(expression: string, items: readonly string[], columns: ColumnSet): number | undefined {
  if (/^\d+$/.test(expression)) return Number(expression) - 1;
  const isStar = (item: string) => item === '*' || item.endsWith('. *');
  const [name = '', table] = expression.split(' . ').reverse();
  const labelled = columns.indexOf('', name);
  if (table === undefined && labelled !== undefined) return labelled;

  const at = items.findIndex((item) => {
    const bare = table === undefined && NAME.test(name) ? item.replace(/^\S+ \. /, '') : item;
    if (bare === expression) return true;
    const alias = bare.startsWith(`${expression} `) ? bare.slice(expression.length + 1).replace(/^as /, '') : undefined;
    return columns.indexOf('', alias) !== undefined;
  });
  if (at >= 0) {
    if (!items.slice(0, at).some(isStar)) return at;
    if (!items.slice(at).some(isStar)) return columns.labels.length - (items.length - at);
    return undefined;
  }
  if (items[0] === `${table} . *`) return labelled;
  const unique = columns.labels.filter((label) => label.toLowerCase() === name).length === 1;
  return unique && (items.includes('*') || items.includes(`${table} . *`)) ? labelled : undefined;
}

function splitAtCommas(tokens: readonly SqlToken[]): SqlToken[][] {
  const parts: SqlToken[][] = tokens.length > 0 ? [[]] : [];
  for (const token of tokens) {
    if (token.text === ',' && token.depth === 0) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}
