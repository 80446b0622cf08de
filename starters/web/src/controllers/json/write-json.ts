const BUFFER = '{"type":"Buffer","data":[';

function replace(this: Record<string, unknown>, key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return value.toString();
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Map) return Object.fromEntries(value);
  if (value instanceof Set) return [...value];
  // A Buffer's toJSON has run by now.
  const original = this[key];
  return Buffer.isBuffer(original) ? original.toString('base64') : value;
}

/** JSON with a bigint as a string of its digits, a Map as an object, a Set as an array and a Buffer as base64. */
export function writeJson(value: unknown): string {
  try {
    const text = JSON.stringify(value);
    // A Map or a Set comes out as {}, so text without either sign has lost nothing.
    if (!text.includes('{}') && !text.includes(BUFFER)) return text;
  } catch {
    // A bigint. Any other cause throws again below.
  }
  return JSON.stringify(value, replace) ?? 'null';
}
