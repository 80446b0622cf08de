import { parseJson } from '@vernal/core/support';
import { ResponseStatusError } from '../http/response-status-error.js';

/** What may be a `__proto__` key, perhaps spelt with escapes. */
const MAY_NAME_PROTOTYPE = /__proto__|\\u00[5-7]/;
/** Making a bigint takes more than linear time. */
const MOST_DIGITS = 1000;

/** Parses a client's JSON. An integer that a number cannot hold becomes a bigint, and `__proto__` keys are dropped. */
export function readJson(text: string): unknown {
  const json = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  try {
    return parseJson(json, { largeInteger, reviver: MAY_NAME_PROTOTYPE.test(json) ? dropPrototype : undefined });
  } catch (cause) {
    if (cause instanceof ResponseStatusError) throw cause;
    const position = /at position \d+/.exec(String(cause))?.[0];
    throw new ResponseStatusError(400, `The body is not valid JSON${position ? ` (${position})` : ''}.`);
  }
}

function largeInteger(digits: string): bigint {
  if (digits.length > MOST_DIGITS) throw new ResponseStatusError(400, `A number has over ${MOST_DIGITS} digits.`);
  return BigInt(digits);
}

function dropPrototype(key: string, value: unknown): unknown {
  return key === '__proto__' ? undefined : value;
}
