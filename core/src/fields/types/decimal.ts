import { ScalarType } from './property-type.js';

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

/**
 * An exact number, held as text such as `'19.90'`. It keeps its scale, and has no exponent and no leading zeros.
 *
 * @example
 * @Field({ type: Decimal }) price?: string;
 */
export const Decimal = new ScalarType<string>('a decimal such as "19.90"', (text) => {
  const [, sign, whole, fraction = '', exponent = '0'] = DECIMAL.exec(text.trim()) ?? [];
  if (whole === undefined) return undefined;
  const point = whole.length + Number(exponent);
  const digits = '0'.repeat(Math.max(-point, 0)) + (whole + fraction).padEnd(point, '0');
  const before = digits.slice(0, Math.max(point, 0)).replace(/^0+/, '') || '0';
  const behind = digits.slice(Math.max(point, 0));
  return `${sign === '-' ? '-' : ''}${before}${behind && `.${behind}`}`;
});
