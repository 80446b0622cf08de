import { randomUUID } from 'node:crypto';
import { ResponseStatusError } from '../http/response-status-error.js';

/** What may be an integer past 2^53, or a `__proto__` key, perhaps spelt with escapes. */
const NEEDS_CARE = /\d{16}|__proto__|\\u00[5-7]/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** Making a bigint takes more than linear time. */
const MOST_DIGITS = 1000;

/** Parses a client's JSON. An integer that a number cannot hold becomes a bigint, and `__proto__` keys are dropped. */
export function readJson(text: string): unknown {
  const json = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  try {
    const value: unknown = JSON.parse(json);
    return NEEDS_CARE.test(json) ? readCarefully(json) : value;
  } catch (cause) {
    if (cause instanceof ResponseStatusError) throw cause;
    const position = /at position \d+/.exec(String(cause))?.[0];
    throw new ResponseStatusError(400, `The body is not valid JSON${position ? ` (${position})` : ''}.`);
  }
}

// Node 20 does not show a reviver the source of a number, so large ones travel as marked strings.
function readCarefully(json: string): unknown {
  const mark = randomUUID();
  const marked = json.replace(STRING_OR_NUMBER, (token) => {
    const digits = /^(-?\d{16,})(?:\.0+)?$/.exec(token)?.[1];
    if (!digits || Number.isSafeInteger(Number(digits))) return token;
    if (digits.length > MOST_DIGITS) throw new ResponseStatusError(400, `A number has over ${MOST_DIGITS} digits.`);
    return `"${mark}${digits}"`;
  });
  return JSON.parse(marked, (key, value: unknown) => {
    if (key === '__proto__') return undefined;
    return typeof value === 'string' && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value;
  });
}
