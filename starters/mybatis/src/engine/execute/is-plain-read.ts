const QUERY = /^(?:[\s(]|--[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:select|with|values|table)\b/i;
const LOCKS_OR_WRITES =
  /\b(?:update|insert\s+into|delete\s+from|merge\s+into|for\s+(?:key\s+)?share|lock\s+in\s+share|next\s+value\s+for|into)\b|@/i;
const VOLATILE =
  /\b(?:nextval|setval|currval|lastval|last_insert_(?:row)?id|found_rows|row_count|changes|rand(?:om)?|\w*uuid\w*|\w+_(?:un)?lock\w*|set_config|sysdate|clock_timestamp|(?:pg_)?sleep)\s*\(|\bsql_calc_found_rows\b/i;

/** It errs towards "no", as for such a word inside a string, which only costs a trip to the database. */
export function isPlainRead(sql: string): boolean {
  return QUERY.test(sql) && !LOCKS_OR_WRITES.test(sql) && !VOLATILE.test(sql);
}
