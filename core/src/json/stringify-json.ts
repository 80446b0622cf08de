export interface StringifyJsonOptions {
  /** How a bigint's digits are written. A browser would round a `number`, which is the default. */
  readonly bigint?: 'number' | 'string';
  /** A Buffer is an `object` by default, as its `toJSON` makes it. */
  readonly buffer?: 'object' | 'base64';
}

const BUFFER_START = '{"type":"Buffer","data":[';

/**
 * `JSON.stringify`, except that a bigint keeps its digits, a Map is an object and a Set is an array.
 *
 * @example
 * stringifyJson({ id: 1234567890123456789n, tags: new Set(['a']) }); // {"id":1234567890123456789,"tags":["a"]}
 */
export function stringifyJson(value: unknown, options: StringifyJsonOptions = {}): string {
  try {
    const text = JSON.stringify(value) ?? 'null';
    // A Map or a Set comes out as {}, so text without either sign has lost nothing.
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
    if (value instanceof Map) return Object.fromEntries(value);
    if (value instanceof Set) return [...value];
    // A Buffer's toJSON has run by now.
    const original = this[key];
    return buffer === 'base64' && Buffer.isBuffer(original) ? original.toString('base64') : value;
  });
  return mark ? text.replace(new RegExp(`"${mark}(-?\\d+)"`, 'g'), '$1') : text;
}
