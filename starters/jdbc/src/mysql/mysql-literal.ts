import { type BoundValue, notFinite, unbindable } from '../values/bind-value.js';
import type { TimeZone } from '../values/time-zone.js';
import { wallClockOf } from '../values/timestamps.js';

/** How the server reads quoted text. It decides between two spellings, and both are safe whatever the server does. */
export interface TextRules {
  /** The connection's character set is utf8mb4. */
  readonly isUnicode: boolean;
  /** `sql_mode` lacks NO_BACKSLASH_ESCAPES. */
  readonly backslashEscapes: boolean;
}

/** Characters that mean themselves in every character set and mode, and that can end neither a quote nor a comment. */
const PLAIN_TEXT = /^[\w !#$%&()+,./:;<=>?-]*$/;
/** In GBK, Big5 and Shift JIS, a backslash can be the second half of such a character. */
const BACKSLASH_AFTER_NON_ASCII = /(?<=[\u0080-\uffff])(?=\\)/g;

/** The SQL that means a value. All that stands between a value and an injection is in this file. */
export function mysqlLiteral(value: BoundValue, index: number, rules: TextRules, zone: TimeZone): string {
  switch (typeof value) {
    case 'string':
      return textLiteral(value, rules);
    case 'number':
      if (!Number.isFinite(value)) throw notFinite(index);
      return String(value);
    case 'bigint':
    case 'boolean':
      return String(value);
  }
  if (value === null) return 'null';
  if (Buffer.isBuffer(value)) return bytesLiteral(value);
  if (value instanceof Date) return timeLiteral('timestamp', value, index, zone);
  if ('instant' in value) return timeLiteral(value.kind, value.instant, index, zone);
  return value.kind === 'decimal' ? value.text : textLiteral(value.text, rules);
}

/** Quotes come first, since only they take the connection's collation and may stand wherever text may. */
function textLiteral(text: string, { isUnicode, backslashEscapes }: TextRules): string {
  if (PLAIN_TEXT.test(text)) return `'${text}'`;
  const hasBackslash = text.includes('\\');
  if (!isUnicode || (hasBackslash && !backslashEscapes)) return `_utf8mb4 ${bytesLiteral(Buffer.from(text))}`;
  // Quotes and backslashes are only ever doubled, so none is left over in either mode.
  const quoted = text.replaceAll("'", "''");
  if (!hasBackslash) return `'${quoted}'`;
  // The server joins literals that stand side by side.
  return `'${quoted.replace(BACKSLASH_AFTER_NON_ASCII, "' '").replaceAll('\\', '\\\\')}'`;
}

function bytesLiteral(bytes: Buffer): string {
  return `x'${bytes.toString('hex')}'`;
}

function timeLiteral(type: 'timestamp' | 'date' | 'time', instant: Date, index: number, zone: TimeZone): string {
  const { year, day, time } = wallClockOf(instant, zone);
  if (type === 'time') return `time'${time}'`;
  if (year < 0 || year > 9999) {
    throw unbindable(
      index,
      'a Date outside the years 0 to 9999',
      'Look for seconds given as milliseconds, or the reverse.',
    );
  }
  const mysqlDay = year === 0 ? `0000${day.slice(4)}` : day;
  return type === 'date' ? `date'${mysqlDay}'` : `timestamp'${mysqlDay} ${time}'`;
}
