import { parseJson } from '@vernal/core/support';
import { plainDecimal } from './plain-decimal.js';
import { rememberStoredForm } from './stored-form.js';

/** A number with more digits, or a larger exponent, than a double keeps; or with trailing zeros. */
const MAY_BE_ROUNDED = /[\d.]{17}|\d[eE][+-]?\d{3}|\.\d*0[\s,\]}]/;
const DIGITS_OF_64_BITS = 20;

/** The value of a JSON column. Text that is not JSON, which SQLite and MariaDB can hold, stays text. */
export function readJson(text: string): unknown {
  let value: unknown;
  try {
    value = parseJson(text, { largeInteger });
  } catch {
    return text;
  }
  const isDocument = typeof value === 'object' && value !== null;
  return isDocument && MAY_BE_ROUNDED.test(text) ? rememberStoredForm(value as object, text) : value;
}

/** PostgreSQL spells out a float such as 1e30, which is to stay one. */
function largeInteger(digits: string): number | bigint {
  const number = Number(digits);
  return digits.length > DIGITS_OF_64_BITS && plainDecimal(String(number)) === digits ? number : BigInt(digits);
}
