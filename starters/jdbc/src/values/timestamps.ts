const USUAL = /^[1-9]\d{3}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d+)?$/;
const ZERO = 48;
const FRACTION_AT = 20;

/**
 * Reads `2024-01-31 12:00:00.5` into a Date's UTC fields, several times as fast as pg does. It gives nothing for the
 * rarer forms: infinity, BC, and years that do not have four digits.
 */
export function readTimestamp(text: string): Date | undefined {
  if (!USUAL.test(text)) return undefined;
  let millis = 0;
  for (let at = FRACTION_AT; at < FRACTION_AT + 3; at++) {
    millis = millis * 10 + (at < text.length ? text.charCodeAt(at) - ZERO : 0);
  }
  const year = pair(text, 0) * 100 + pair(text, 2);
  return new Date(
    Date.UTC(year, pair(text, 5) - 1, pair(text, 8), pair(text, 11), pair(text, 14), pair(text, 17), millis),
  );
}

function pair(text: string, at: number): number {
  return (text.charCodeAt(at) - ZERO) * 10 + text.charCodeAt(at + 1) - ZERO;
}
