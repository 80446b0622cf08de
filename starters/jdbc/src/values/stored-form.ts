import { stringifyJson } from '@vernal/core/support';

const storedForms = new WeakMap<object, { readonly json: string; readonly stored: string | Buffer }>();

/** For an object that says less than the database holds, such as a point without its reference system. */
export function rememberStoredForm<T extends object>(value: T, stored: string | Buffer): T {
  storedForms.set(value, { json: stringifyJson(value), stored });
  return value;
}

/** What an object was read from, unless it has changed since. `json` is its JSON now. */
export function storedFormOf(value: object, json: string): string | Buffer | undefined {
  const known = storedForms.get(value);
  return known?.json === json ? known.stored : undefined;
}
