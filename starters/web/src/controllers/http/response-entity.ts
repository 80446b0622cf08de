export type ResponseHeaders = Readonly<Record<string, string | number | readonly string[] | undefined>>;

export interface ResponseOptions {
  /** 200 by default. */
  readonly status?: number;
  readonly headers?: ResponseHeaders;
}

/**
 * A body with a status and headers.
 *
 * @example
 * return ResponseEntity.created(`/books/${book.id}`, book);
 */
export class ResponseEntity<T = unknown> {
  readonly body: T | undefined;
  readonly status: number;
  readonly headers: ResponseHeaders;

  constructor(body?: T, { status = 200, headers = {} }: ResponseOptions = {}) {
    this.body = body;
    this.status = status;
    this.headers = headers;
  }

  static ok<T>(body?: T, headers?: ResponseHeaders): ResponseEntity<T> {
    return new ResponseEntity(body, { headers });
  }

  static created<T>(location: string | URL, body?: T): ResponseEntity<T> {
    return new ResponseEntity(body, { status: 201, headers: { location: String(location) } });
  }

  static noContent(): ResponseEntity<never> {
    return new ResponseEntity<never>(undefined, { status: 204 });
  }

  static notFound(): ResponseEntity<never> {
    return new ResponseEntity<never>(undefined, { status: 404 });
  }
}
