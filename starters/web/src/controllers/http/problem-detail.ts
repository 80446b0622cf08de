import { STATUS_CODES } from 'node:http';

export interface ProblemOptions {
  /** A URI for the kind of problem; `about:blank` by default. */
  readonly type?: string;
  /** The status's own phrase by default. */
  readonly title?: string;
  /** The request's path by default. */
  readonly instance?: string;
  /** Further members, written beside the standard ones. */
  readonly properties?: Readonly<Record<string, unknown>>;
}

/**
 * An RFC 9457 problem. Returned from a route or an exception handler, it sets the status and the content type.
 *
 * @example
 * return new ProblemDetail(409, 'Only 2 copies are left.', { properties: { available: 2 } });
 */
export class ProblemDetail {
  type: string;
  title: string;
  status: number;
  detail: string | undefined;
  instance: string | undefined;
  properties: Record<string, unknown>;

  constructor(status: number, detail?: string, { type, title, instance, properties }: ProblemOptions = {}) {
    this.type = type ?? 'about:blank';
    this.title = title ?? STATUS_CODES[status] ?? 'Error';
    this.status = status;
    this.detail = detail;
    this.instance = instance;
    this.properties = { ...properties };
  }

  static forStatus(status: number): ProblemDetail {
    return new ProblemDetail(status);
  }

  static forStatusAndDetail(status: number, detail: string): ProblemDetail {
    return new ProblemDetail(status, detail);
  }

  toJSON(): Record<string, unknown> {
    const { properties, ...standard } = this;
    // The standard members come first, and no property replaces one.
    return Object.assign({ ...standard }, properties, standard);
  }
}
