import type { FastifyRequest } from 'fastify';
import { essenceOf } from '../http/media-types.js';

export type Values = Record<string, unknown>;

const FORMS = ['application/x-www-form-urlencoded', 'multipart/form-data'];

export const own = (values: Values | undefined, name: string): unknown =>
  values !== undefined && Object.hasOwn(values, name) ? values[name] : undefined;

export function formOf({ body, headers }: FastifyRequest): Values | undefined {
  return body != null && FORMS.includes(essenceOf(headers['content-type'])) ? (body as Values) : undefined;
}

export function cookieOf({ headers }: FastifyRequest, name: string): string | undefined {
  const pair = headers.cookie?.split(';').find((each) => each.trimStart().startsWith(`${name}=`));
  const value = pair
    ?.trim()
    .slice(name.length + 1)
    .replace(/^"(.*)"$/, '$1');
  try {
    return value && decodeURIComponent(value);
  } catch {
    return value; // a percent sign that is no escape
  }
}
