import type { ExecuteOptions } from './connection.js';

/**
 * Marks a statement of a script. It is sent as it is, and what it sets on the connection reaches no later borrower.
 * As an option, it passes through any wrapper around a data source.
 */
export const FROM_SCRIPT = Symbol('from a script');

export interface ScriptExecuteOptions extends ExecuteOptions {
  readonly [FROM_SCRIPT]?: {
    /** The rows of PostgreSQL's `COPY … FROM stdin`. */
    readonly copyData?: string;
  };
}
