import type { DialectName } from '@vernal/starter-jdbc';
import { cannotPage } from './cannot-page.js';
import { countPlaceholders, type SqlToken, tokenizeSql } from './tokenize-sql.js';

/** A select, cut at its outermost `order by`. Neither part ends in a comment or a semicolon. */
export interface SelectParts {
  readonly body: string;
  readonly bodyTokens: readonly SqlToken[];
  /** What follows `order by`, or nothing. */
  readonly order: string;
  readonly orderTokens: readonly SqlToken[];
  /** How many of the values, at their end, belong to the order. */
  readonly orderValues: number;
  /** A `*` makes its columns depend on the schema. */
  readonly wildcard: boolean;
  /** With PostgreSQL's `distinct on`, the order chooses the rows. */
  readonly distinctOn: boolean;
  /** One more column would change its rows: it is `distinct`, a union, or in brackets. */
  readonly fixedColumns: boolean;
  /** The inner select, where this one is no more than `select * from (…) where …`. */
  readonly wrapped: string | undefined;
  /** It selects from something that is ordered. */
  readonly orderedInside: boolean;
}

const TAIL = /^(?:limit|offset|fetch|for)$/;
const REFUSALS: readonly (readonly [RegExp, string, string])[] = [
  [/ ; /, 'it is several statements.', 'Leave one select.'],
  [
    /^(?! (?:select|with|\( \) (?:union|intersect|except|order by)) )/,
    'it is not a plain select.',
    'Start it with select or with.',
  ],
  [
    / (?:for (?:update|share|no key|key share)|lock in) /,
    'it locks rows, and skipping or counting them would lock those outside the page.',
    'Page without the lock, then lock the rows by their ids.',
  ],
  [
    /(?<! \.| as) (?:limit|offset (?:\d+|\?|\()|fetch (?:first|next)) /,
    'it has a limit of its own.',
    'Remove the limit, or move it into a subquery to page within it.',
  ],
  [/(?<! \.| as) (?:into|returning) /, 'it writes.', 'Page a select that only reads.'],
];

/** A `nested` select is only looked at, not paged, so it may have a limit or a lock. */
export function splitSelect(sql: string, dialect: DialectName, { nested = false } = {}): SelectParts {
  const tokens = tokenizeSql(sql, dialect);
  while (tokens.at(-1)?.text === ';') tokens.pop();
  const outer = tokens.filter(({ depth }) => depth === 0);
  const [open, close] = outer;
  if (outer.length === 2 && open?.text === '(' && close)
    return splitSelect(sql.slice(open.end, close.start), dialect, { nested });
  // Quoted text must not pass for keywords.
  const words = (some: SqlToken[]) => ` ${some.map(({ text }) => (/\s/.test(text) ? "''" : text)).join(' ')} `;
  const outline = words(outer);
  const all = words(tokens);
  for (const [pattern, reason, action] of REFUSALS)
    if (!nested && pattern.test(outline)) throw cannotPage(reason, action);
  if (/ \( (?:insert into|delete from|update \S+) /.test(all))
    throw cannotPage('it writes.', 'Page a select that only reads.');

  // `for order by` is part of a MySQL index hint.
  const order = outer.find(
    ({ text }, at) => text === 'order' && outer[at + 1]?.text === 'by' && outer[at - 1]?.text !== 'for',
  );
  const cut = order ? tokens.indexOf(order) : tokens.length;
  const bodyTokens = tokens.slice(0, cut);
  const tail = nested ? tokens.findIndex(({ text, depth }, at) => at > cut && depth === 0 && TAIL.test(text)) : -1;
  const orderTokens = tokens.slice(cut + 2, tail < 0 ? undefined : tail);
  const combined = / (?:union|intersect|except) /.test(outline);
  const wraps =
    !combined &&
    /^ select \* from \( \) (?:as )?\S+ (?:where |$)/.test(outline) &&
    /^(?:select|with)$/.test(tokens[4]?.text ?? '');
  return {
    body: sql.slice(0, bodyTokens.at(-1)?.end),
    bodyTokens,
    order: order ? sql.slice(orderTokens[0]?.start, orderTokens.at(-1)?.end) : '',
    orderTokens,
    orderValues: countPlaceholders(orderTokens),
    wildcard: /(?<! \() \* (?:,|from) /.test(all),
    distinctOn: outline.includes(' select distinct on ') && !combined,
    fixedColumns:
      combined || open?.text === '(' || / select (?:straight_join |sql_\w+ )*distinct(?:row)? /.test(outline),
    wrapped: wraps ? sql.slice(outer[3]?.end, outer[4]?.start) : undefined,
    orderedInside: / from \( (?:select|with) .* order by /.test(all),
  };
}

export function orderedSelect({ body, order }: SelectParts): string {
  return order ? `${body} order by ${order}` : body;
}
