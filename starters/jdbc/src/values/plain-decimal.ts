/** With a leading zero or a plus sign, text is more likely a code or a phone number, which must keep its form. */
const DECIMAL = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/i;

/** The text of a number without an exponent, which would make a float of it: `1.5e-3` is `0.0015`. */
export function plainDecimal(text: string): string | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent] = match;
  if (exponent === undefined) return text;
  const point = whole.length + Number(exponent);
  const digits = whole + fraction;
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  const before = digits.slice(0, point).padEnd(point, '0');
  const behind = digits.slice(point);
  return `${sign}${BigInt(before)}${behind && `.${behind}`}`;
}
