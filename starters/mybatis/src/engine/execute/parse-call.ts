import { type DialectName, SqlLexer, type SqlToken } from '@vernal/starter-jdbc';

/** `{call name(…)}` or `{? = call name(…)}`, with or without the braces. */
export interface ParsedCall {
  readonly name: string;
  /** The first placeholder takes a function's value. */
  readonly returns: boolean;
  /** The text between the brackets, cut at its placeholders. */
  readonly pieces: readonly string[];
}

export function parseCall(sql: string, dialect: DialectName): ParsedCall | undefined {
  const tokens = unwrap(SqlLexer.candidates(sql, dialect)[0].scan(sql));
  const returns = tokens[0]?.text === '?' && tokens[1]?.text === '=';
  const [verb, ...rest] = tokens.slice(returns ? 2 : 0);
  const open = rest.findIndex(({ text }) => text === '(');
  const name = open < 0 ? rest : rest.slice(0, open);
  const isOneName = name.every(({ text, start }, at) => text !== '?' && (at === 0 || start === name[at - 1]!.end));
  if (verb?.text !== 'call' || name.length === 0 || !isOneName) return undefined;
  if (open >= 0 && rest.at(-1)!.text !== ')') return undefined;

  const pieces = [''];
  const inside = open < 0 ? [] : rest.slice(open + 1, -1);
  for (const [at, { text, start, end }] of inside.entries()) {
    const space = at > 0 && start > inside[at - 1]!.end ? ' ' : '';
    pieces[pieces.length - 1] += text === '?' ? space : space + sql.slice(start, end);
    if (text === '?') pieces.push('');
  }
  return { name: sql.slice(name[0]!.start, name.at(-1)!.end), returns, pieces };
}

/** Without JDBC's braces, and without a semicolon on either side of the last. */
function unwrap(tokens: SqlToken[]): SqlToken[] {
  if (tokens.at(-1)?.text === ';') return unwrap(tokens.slice(0, -1));
  return tokens[0]?.text === '{' && tokens.at(-1)?.text === '}' ? unwrap(tokens.slice(1, -1)) : tokens;
}
