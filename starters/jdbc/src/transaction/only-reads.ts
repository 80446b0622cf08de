const QUERY = /^[\s(]*(?:select|with)\b/i;
const WRITING_WORD = /\b(?:insert|(?<!for\s)update|delete|merge|into)\b/i;
const NAME_BEFORE_BRACKET = /(?<![\p{L}\d_$.])([\p{L}\d_$.]+)["`\s]*\(/gu;
const SECOND_STATEMENT = /;\s*\S/;

/** Keywords, and built-in functions that change nothing. Any other function may be a stored one that writes. */
const HARMLESS = new Set(
  `select from join on using where having by as in exists any all and or not when then else union distinct over filter
  count sum min max avg cast coalesce ifnull nullif concat lower upper length trim round abs now sleep pg_sleep`.split(
    /\s+/,
  ),
);

/** Whether a statement is sure to change nothing. Any doubt counts as a write, which is the safe mistake. */
export function onlyReads(sql: string): boolean {
  if (!QUERY.test(sql) || WRITING_WORD.test(sql) || SECOND_STATEMENT.test(sql)) return false;
  for (const [, name] of sql.matchAll(NAME_BEFORE_BRACKET)) if (!HARMLESS.has(name!.toLowerCase())) return false;
  return true;
}
