const OWN_FIELDS = new Set(['level', 'time', 'pid', 'logger', 'msg']);
const MAX_DEPTH = 10;

/** Fields that can always be written as JSON. One that is named like a part of the entry gets a `_` in front. */
export function safeFields(fields: object): Record<string, unknown> {
  return Object.fromEntries(
    Object.keys(fields).map((key) => [
      OWN_FIELDS.has(key) || key in Object.prototype ? `_${key}` : key,
      read(fields, key, [fields]),
    ]),
  );
}

function read(owner: object, key: string, parents: readonly object[]): unknown {
  try {
    return plain(Reflect.get(owner, key), parents);
  } catch {
    return '[Unreadable]'; // a getter or a toJSON threw
  }
}

function plain(value: unknown, parents: readonly object[]): unknown {
  // As text, since readers of JSON round large numbers.
  if (typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) return value;
  if (parents.includes(value)) return '[Circular]';
  if (parents.length > MAX_DEPTH) return '[Too deep]';
  const path = [...parents, value];
  const entries = (keys: string[]) => Object.fromEntries(keys.map((key) => [key, read(value, key, path)]));
  if (value instanceof Error) {
    return { type: value.name, ...entries(['message', 'stack', 'cause', ...Object.keys(value)]) };
  }
  if ('toJSON' in value && typeof value.toJSON === 'function') return plain(value.toJSON(), path);
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) {
    return [...value].map((each) => plain(each, path));
  }
  return entries(Object.keys(value));
}
