import type { FieldError } from '../http/request-binding-error.js';

/** Converts a client's value, or adds to `errors` and gives `undefined`. */
export type Converter = (value: unknown, field: string, errors: FieldError[]) => unknown;

export function refuse(errors: FieldError[], field: string, message: string): undefined {
  errors.push({ field: field || 'body', message });
  return undefined;
}

export const below = (field: string, name: string): string => (field ? `${field}.${name}` : name);
