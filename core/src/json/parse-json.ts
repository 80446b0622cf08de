export interface ParseJsonOptions {
  /** Gives the value of an integer that is beyond 2^53. The default is `BigInt`. */
  readonly largeInteger?: (digits: string) => unknown;
  /** As that of `JSON.parse`. */
  readonly reviver?: (key: string, value: unknown) => unknown;
}

const MAY_BE_LARGE = /\d{16}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const LONG_INTEGER = /^(-?\d{16,})(?:\.0+)?$/;

/**
 * `JSON.parse`, except that an integer is never rounded.
 *
 * @example
 * parseJson('{"id": 1234567890123456789}'); // { id: 1234567890123456789n }
 */
export function parseJson(text: string, { largeInteger = BigInt, reviver }: ParseJsonOptions = {}): unknown {
  if (!MAY_BE_LARGE.test(text)) return JSON.parse(text, reviver);
  // Marks could make valid JSON of a mistake, and would move the position in its message.
  JSON.parse(text);
  // Node 20 does not show a reviver the source of a number, so large ones travel as marked strings.
  const mark = crypto.randomUUID();
  const marked = text.replace(STRING_OR_NUMBER, (token) => {
    const digits = LONG_INTEGER.exec(token)?.[1];
    return !digits || Number.isSafeInteger(Number(digits)) ? token : `"${mark}${digits}"`;
  });
  return JSON.parse(marked, (key, parsed: unknown) => {
    const isMarked = typeof parsed === 'string' && parsed.startsWith(mark);
    const value = isMarked ? largeInteger(parsed.slice(mark.length)) : parsed;
    return reviver ? reviver(key, value) : value;
  });
}
