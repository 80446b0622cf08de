import { ResponseStatusError } from './response-status-error.js';

export interface FieldError {
  /** Such as `lines[0].quantity`. */
  readonly field: string;
  readonly message: string;
}

/** Keeps the answer to a long, wrong list small. */
const MOST_ERRORS = 100;

/** A request whose values are missing, of the wrong type or invalid: a 400 that names each field. */
export class RequestBindingError extends ResponseStatusError {
  readonly errors: readonly FieldError[];

  constructor(all: readonly FieldError[]) {
    const errors = all.slice(0, MOST_ERRORS);
    super(400, errors.map(({ field, message }) => `${field}: ${message}`).join('; '), { properties: { errors } });
    this.errors = errors;
  }
}
