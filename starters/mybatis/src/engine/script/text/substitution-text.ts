import { toText } from '../../expression/to-text.js';
import { RawSql } from '../model/raw-sql.js';

const NUMBER = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/;
const NAME = String.raw`[\p{L}_][\p{L}\p{N}_]*`;
const QUOTED_NAME = new RegExp(String.raw`(?<=^|[ ,.])(\x60|")(${NAME})\1(?=$|[ ,.])`, 'gu');
const COLUMN = new RegExp(String.raw`^${NAME}(?:\.${NAME})*(?: +(?:asc|desc))?$`, 'iu');

/** The text that `${}` writes with `textSubstitution: 'raw'`. */
export function rawText(value: unknown): string {
  return value == null ? '' : toText(value);
}

/** The text that `${}` writes by default, or `undefined` when the value could change the statement's meaning. */
export function guardedText(value: unknown, isKnownSafe: (text: string) => boolean): string | undefined {
  if (value == null || value instanceof RawSql) return rawText(value);
  if (Array.isArray(value)) return value.every(isColumn) ? value.join(', ') : undefined;
  if (typeof value === 'object' || (typeof value === 'number' && !Number.isFinite(value))) return undefined;
  const text = toText(value);
  return isKnownSafe(text) ? text : undefined;
}

export function isSafeText(text: string): boolean {
  return /^ *$/.test(text) || NUMBER.test(text) || text.split(',').every(isColumn);
}

/** Outside quotes, an identifier may bring its own: `` `order` `` or `"order"`. */
export function isSafeCode(text: string): boolean {
  return isSafeText(text.replace(QUOTED_NAME, '$2'));
}

function isColumn(text: unknown): boolean {
  return typeof text === 'string' && !/[^\S ]/.test(text) && COLUMN.test(text.trim());
}
