import type { SqlToken } from '../sql/sql-lexer.js';
import { outermost, type StatementPlan } from '../sql/statement-plan.js';

/** An `as` clause, and where in the text it goes. */
export interface Label {
  readonly offset: number;
  readonly clause: string;
}

const MODIFIERS = /^(all|distinct|distinctrow|high_priority|straight_join|sql_[a-z_]+)$/;
const AFTER_SELECT_LIST = new Set(
  'from into where group having window order limit procedure for lock union intersect except'.split(' '),
);
const BEFORE_TABLE = new Set(['from', 'join', 'as', '']);
const LONGEST_LABEL = 255;

/**
 * MySQL labels a column without an alias by its text, which would hold the values and change with each call. These
 * clauses keep the label as it is written: `? + 1`.
 */
export function labelsFor(plan: StatementPlan): Label[] {
  if (plan.verb !== 'select') return [];
  const tokens = plan.scan();
  const items = [tokens, ...derivedTables(tokens)].flatMap((query) => selectItems(outermost(query)));
  const labels = items.flatMap((item) => {
    const [start, end] = [item[0]!.start, item.at(-1)!.end];
    const hasValue = plan.placeholders.some(({ offset }) => offset >= start && offset < end);
    if (!hasValue || mayHaveAlias(item)) return [];
    const label = Buffer.from(plan.text.slice(start, end)).subarray(0, LONGEST_LABEL).toString().trimEnd();
    // A name cannot hold a character beyond U+FFFF.
    const name = label.replace(/[\u{10000}-\u{10ffff}]/gu, '?').replaceAll('`', '``');
    return { offset: end, clause: ` as \`${name}\` ` };
  });
  return labels.sort((a, b) => a.offset - b.offset);
}

/** The queries in `from (select …)`, whose labels a `*` passes on. */
function derivedTables(tokens: readonly SqlToken[]): SqlToken[][] {
  const tables: SqlToken[][] = [];
  const opened: number[] = [];
  for (const [index, { text }] of tokens.entries()) {
    if (text === '(') opened.push(index);
    const start = text === ')' ? opened.pop() : undefined;
    if (start === undefined || tokens[start + 1]!.text !== 'select') continue;
    if (BEFORE_TABLE.has(tokens[start - 1]?.text ?? '')) tables.push(tokens.slice(start + 1, index));
  }
  return tables;
}

function selectItems(tokens: readonly SqlToken[]): SqlToken[][] {
  let at = tokens.findIndex(({ text }) => text === 'select') + 1;
  if (at === 0) return [];
  while (MODIFIERS.test(tokens[at]?.text ?? '')) at++;
  const items: SqlToken[][] = [[]];
  for (; at < tokens.length; at++) {
    const token = tokens[at]!;
    if (AFTER_SELECT_LIST.has(token.text) && !['.', '@'].includes(tokens[at - 1]!.text)) break;
    // What MySQL runs of an executable comment depends on its version.
    if (token.text.startsWith('/*')) return [];
    if (token.text === ',') items.push([]);
    else items.at(-1)!.push(token);
  }
  return items.filter((item) => item.length > 0);
}

/** In doubt it says yes, since a second alias would be a syntax error. */
function mayHaveAlias(item: readonly SqlToken[]): boolean {
  const [before, last] = [item.at(-2), item.at(-1)!];
  if (last.kind === 'symbol') return last.text !== '?' && last.text !== ')';
  if (last.text === 'null') return false;
  if (last.text === 'end') return count(item, 'case') !== count(item, 'end');
  return before?.kind !== 'symbol' || ['?', ')', '.', '}'].includes(before.text);
}

function count(tokens: readonly SqlToken[], word: string): number {
  return tokens.filter(({ text }) => text === word).length;
}
