import { VernalError } from '../errors/index.js';

export interface StringifyJsonOptions {
  /** How a bigint's digits are written. A browser would round a `number`, which is the default. */
  readonly bigint?: 'number' | 'string';
  /** A Buffer is an `object` by default, as its `toJSON` makes it. */
  readonly buffer?: 'object' | 'base64';
}

const BUFFER_START = '{"type":"Buffer","data":[';

/**
 * `JSON.stringify`, except that a bigint keeps its digits, a Map is an object, a Set is an array, and a promise is an error.
 *
 * @example
 * stringifyJson({ id: 1234567890123456789n, tags: new Set(['a']) }); // {"id":1234567890123456789,"tags":["a"]}
 */
export function stringifyJson(value: unknown, options: StringifyJsonOptions = {}): string {
  try {
    const text = JSON.stringify(value) ?? 'null';
    // A Map, a Set or a promise comes out as {}, so text without either sign has lost nothing.
    if (!text.includes('{}') && !text.includes(BUFFER_START)) return text;
  } catch {
    // A bigint. Any other cause throws again below.
  }
  return stringifyWithReplacer(value, options);
}

function stringifyWithReplacer(root: unknown, { bigint = 'number', buffer = 'object' }: StringifyJsonOptions): string {
  // A replacer cannot give raw digits on Node 20, so they travel as marked strings.
  let mark: string | undefined;
  const text = JSON.stringify(root, function (this: Record<string, unknown>, key, value: unknown) {
    if (typeof value === 'bigint')
      return bigint === 'string' ? `${value}` : `${(mark ??= crypto.randomUUID())}${value}`;
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Promise) throw unawaited(key);
    if (value instanceof Map) return Object.fromEntries(value);
    if (value instanceof Set) return [...value];
    // A Buffer's toJSON has run by now.
    const original = this[key];
    return buffer === 'base64' && Buffer.isBuffer(original) ? original.toString('base64') : value;
  });
  return mark ? text.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1') : text;
}

function unawaited(key: string): VernalError {
  const subject = key === '' ? 'The value' : `The value of '${key}'`;
  return new VernalError('VERNAL_UNAWAITED_PROMISE', `${subject} is a promise, which JSON would write as {}.`, {
    action: 'Await it. For a list of promises, await Promise.all(list).',
  });
}
