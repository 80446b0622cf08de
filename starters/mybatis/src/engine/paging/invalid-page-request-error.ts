import { MybatisError } from '../model/mybatis-error.js';

/** A page number, size or sort that the caller got wrong. Its message names no file and no SQL, so a client may see it. */
export class InvalidPageRequestError extends MybatisError {
  /** The HTTP status that fits. */
  readonly status = 400;
}

/** A caller's text, short and on one line. */
export function quoted(value: unknown): string {
  return typeof value === 'string'
    ? JSON.stringify(value.slice(0, 60))
    : typeof value === 'number'
      ? String(value)
      : typeof value;
}
