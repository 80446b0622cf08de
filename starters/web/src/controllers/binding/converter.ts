import type { FieldError } from '../http/request-binding-error.js';

/** Converts a client's value, or adds to `errors` and gives `undefined`. */
export type Converter = (value: unknown, field: string, errors: FieldError[]) => unknown;

export function refuse(errors: FieldError[], field: string, message: string): undefined {
  errors.push({ field: field || 'body', message });
  return undefined;
}

export const below = (field: string, name: string): string => (field ? `${field}.${name}` : name);

export function isRecord(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || prototype === Object.prototype;
}
