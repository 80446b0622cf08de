import type { DialectName } from '@vernal/starter-jdbc';
import { tokenizeSql } from './tokenize-sql.js';

const OUTERMOST_ONLY = ['high_priority', 'sql_buffer_result', 'sql_cache', 'sql_no_cache', 'sql_calc_found_rows'];
const MODIFIERS = [
  ...OUTERMOST_ONLY,
  'all',
  'distinct',
  'distinctrow',
  'straight_join',
  'sql_small_result',
  'sql_big_result',
];

/** A select without the modifiers that MySQL refuses in a subquery. None of them changes the rows. */
export function nestableSelect(sql: string, dialect: DialectName): string {
  if (dialect !== 'mysql') return sql;
  let result = sql;
  let followsSelect = false;
  for (const { text, start, end } of tokenizeSql(sql, dialect)) {
    followsSelect = text === 'select' || (followsSelect && MODIFIERS.includes(text));
    if (followsSelect && OUTERMOST_ONLY.includes(text))
      result = result.slice(0, start) + ' '.repeat(end - start) + result.slice(end);
  }
  return result;
}
