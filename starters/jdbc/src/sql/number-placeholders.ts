import type { Token } from './scan-sql.js';

export interface NumberedSql {
  readonly text: string;
  readonly count: number;
  /** The placeholders, from 0, where a JavaScript array means an SQL array and not JSON. */
  readonly arrays: ReadonlySet<number>;
}

const KEYWORDS = new Set(
  `all and any as asc asymmetric at between both by case collate default desc distinct do else end escape except fetch
  first following for from group groups having ilike in intersect interval into is isnull leading like limit next not
  notnull nulls offset on only or order placing preceding range return returning row rows select set similar some
  symmetric then to trailing union using values variadic when where window zone`.split(/\s+/),
);
const TAKES_ARRAY = new Set(['any', 'all', 'some', 'unnest']);
const TAKES_ANY_TYPE = new Set(['concat', 'concat_ws', 'format']);

/** Rewrites `?` to PostgreSQL's `$1`, leaving the JSON operators alone. `??` is JDBC's way to write the operator. */
export function numberPlaceholders(sql: string, tokens: readonly Token[]): NumberedSql {
  const arrays = new Set<number>();
  const calls: string[] = [];
  let text = '';
  let copied = 0;
  let count = 0;
  let afterOperand = false;
  const replace = (token: Token, replacement: string): void => {
    text += sql.slice(copied, token.start) + replacement;
    copied = token.end;
  };
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    const previous = tokens[index - 1];
    const next = tokens[index + 1];
    if (token.text === '(') calls.push(previous?.text ?? '');
    else if (token.text === ')') calls.pop();
    if (token.text !== '?') {
      afterOperand = token.text === ')' || token.text === ']' || isOperand(token);
    } else if (sql[token.end] === '?') {
      replace(token, '');
      index++;
      afterOperand = false;
    } else if (sql[token.start - 1] === '@' || (afterOperand && continuesOperator(sql, token, next))) {
      afterOperand = false;
    } else {
      const call = /^[(,]$/.test(previous?.text ?? '') && /^[),]$/.test(next?.text ?? '') ? (calls.at(-1) ?? '') : '';
      const castToArray = /^\s*(::|as\s)\s*\w+( \w+)?\[/i.test(sql.slice(token.end, token.end + 60));
      const listsKeys = /^[|&]$/.test(previous?.text ?? '') && tokens[index - 2]?.text === '?';
      if (TAKES_ARRAY.has(call) || castToArray || listsKeys) arrays.add(count);
      // The server cannot infer a type in these places, where JDBC would have sent one.
      const untyped = TAKES_ANY_TYPE.has(call) || isNullTest(tokens, index);
      const before = previous?.kind === 'word' && previous.end === token.start ? ' ' : '';
      const behind = next?.kind === 'word' && next.start === token.end ? ' ' : '';
      replace(token, `${before}$${++count}${untyped ? '::text' : ''}${behind}`);
      afterOperand = true;
    }
  }
  return { text: text + sql.slice(copied), count, arrays };
}

function isOperand(token: Token): boolean {
  return token.kind !== 'symbol' && !KEYWORDS.has(token.text);
}

function continuesOperator(sql: string, token: Token, next: Token | undefined): boolean {
  if (!next) return false;
  if (next.start === token.end && (next.text === '|' || next.text === '&')) return sql[next.end] !== next.text;
  return next.text === '?' || next.text === '(' || isOperand(next);
}

function isNullTest(tokens: readonly Token[], index: number): boolean {
  if (tokens[index + 1]?.text !== 'is' || !/^(\(|,|[a-z]+)$/.test(tokens[index - 1]?.text ?? '')) return false;
  return tokens[index + (tokens[index + 2]?.text === 'not' ? 3 : 2)]?.text === 'null';
}
