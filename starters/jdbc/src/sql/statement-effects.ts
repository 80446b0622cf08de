import { SqlLexer, type SqlToken } from './sql-lexer.js';

/** What a statement may do besides reading tables. */
export interface StatementEffects {
  /** It is not one query, or it changes rows. Then the other three are true too. */
  readonly writes: boolean;
  /** It calls a function that is not known to be harmless, and so may be a stored one that writes. */
  readonly callsUnknownFunction: boolean;
  /** It assigns a variable, draws from a sequence, or calls a well-known function such as `random` or `sleep`. */
  readonly isVolatile: boolean;
  /** It locks rows, or reads a variable of the session. */
  readonly usesSession: boolean;
}

const ANYTHING: StatementEffects = Object.freeze({
  writes: true,
  callsUnknownFunction: true,
  isVolatile: true,
  usesSession: true,
});
const QUERY_VERBS = new Set(['select', 'with', 'values', 'table']);
/** Keywords that can stand before a bracket, and built-in functions that change nothing. */
const HARMLESS = new Set(
  `select from join on using where having by as in exists any some all and or not case when then else between like limit
  offset union intersect except distinct over filter values row count sum min max avg group_concat cast coalesce if
  ifnull nullif concat lower upper length trim round abs date date_format now sleep pg_sleep`.split(/\s+/),
);
const VOLATILE =
  /^(?:setval|currval|lastval|last_insert_(?:row)?id|found_rows|row_count|changes|rand(?:om)?|\w*uuid\w*|\w+_(?:un)?lock\w*|set_config|sysdate|clock_timestamp|(?:pg_)?sleep)$/;
const REMEMBERED_CHARACTERS = 1_000_000;

const remembered = new Map<string, StatementEffects>();
let rememberedLength = 0;

/**
 * What a statement may do in any dialect that can read it. Doubt counts as an effect, which is the safe mistake.
 *
 * @example
 * statementEffects("select * from log where action = 'delete'").writes; // false
 * statementEffects('with gone as (delete from log returning id) select * from gone').writes; // true
 */
export function statementEffects(sql: string): StatementEffects {
  const known = remembered.get(sql);
  if (known) return known;
  // A long insert is not worth reading, or remembering.
  const first = SqlLexer.portable.next(sql, 0);
  if (first?.text !== '(' && !QUERY_VERBS.has(first?.text ?? '')) return ANYTHING;

  const effects = effectsOf(SqlLexer.candidates(sql).map((lexer) => lexer.scan(sql)));
  rememberedLength += sql.length;
  if (rememberedLength <= REMEMBERED_CHARACTERS) {
    remembered.set(sql, effects);
  } else {
    remembered.clear();
    rememberedLength = 0;
  }
  return effects;
}

/** Each reading is the tokens of the same statement. */
export function effectsOf(readings: readonly (readonly SqlToken[])[]): StatementEffects {
  const has = (test: (tokens: readonly SqlToken[], at: number) => boolean): boolean =>
    readings.some((tokens) => tokens.some((_, at) => test(tokens, at)));
  if (!readings.every(isQuery) || has(writes)) return ANYTHING;
  return Object.freeze({
    writes: false,
    callsUnknownFunction: has(callsUnknownFunction),
    isVolatile: has(isVolatile),
    usesSession: has(usesSession),
  });
}

function isQuery(tokens: readonly SqlToken[]): boolean {
  return QUERY_VERBS.has(tokens.find(({ text }) => text !== '(')?.text ?? '');
}

function writes(tokens: readonly SqlToken[], at: number): boolean {
  const { text } = tokens[at]!;
  const next = tokens[at + 1];
  if (text === ';') return next !== undefined && next.text !== ';';
  if (text === 'update') return !locks(tokens, at);
  // An insert and a merge have `into`.
  return text === 'into' || text === 'delete';
}

function callsUnknownFunction(tokens: readonly SqlToken[], at: number): boolean {
  const { kind, text } = tokens[at]!;
  if (tokens[at + 1]?.text !== '(' || kind === 'symbol') return false;
  return !HARMLESS.has(text) || tokens[at - 1]?.text === '.';
}

function isVolatile(tokens: readonly SqlToken[], at: number): boolean {
  const { text } = tokens[at]!;
  const next = tokens[at + 1]?.text;
  if (text === ':') return next === '=';
  if (text === 'next') return next === 'value';
  return text === 'nextval' || text === 'sql_calc_found_rows' || (next === '(' && VOLATILE.test(text));
}

function usesSession(tokens: readonly SqlToken[], at: number): boolean {
  return tokens[at]!.text === '@' || locks(tokens, at);
}

/** `for update`, `for no key update`, `for key share`, `lock in share mode`. */
function locks(tokens: readonly SqlToken[], at: number): boolean {
  const { text } = tokens[at]!;
  return (text === 'update' || text === 'share') && ['for', 'key', 'in'].includes(tokens[at - 1]?.text ?? '');
}
