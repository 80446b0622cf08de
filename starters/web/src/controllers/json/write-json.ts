import { stringifyJson, type StringifyJsonOptions } from '@vernal/core/support';

const FOR_CLIENTS: StringifyJsonOptions = { bigint: 'string', buffer: 'base64' };

/** JSON with a bigint as a string of its digits, a Map as an object, a Set as an array and a Buffer as base64. */
export function writeJson(value: unknown): string {
  return stringifyJson(value, FOR_CLIENTS);
}
