import type { DatabaseError } from 'pg';
import { QueryTimeoutError } from '../errors/index.js';
import { bindValue, type BoundValue } from '../values/bind-value.js';
import { describeParameters, isRefusal } from './describe-parameters.js';
import type { PostgresLink, PostgresResult } from './postgres-link.js';
import type { PostgresStatement } from './postgres-statement.js';
import { PreparedNames } from './prepared-names.js';
import { type Describe, TypedStatement } from './typed-statement.js';

const NO_SUCH_STATEMENT = '26000';
/** What a prepared statement fails with once a table has changed: its columns, its operators, or an enum's values. */
const MAY_BE_STALE = /^(0A000|42|22P02)/;

/**
 * Sends one connection's statements, with typed values. A statement that stays prepared can fail when another instance
 * changes a table, so that is used only outside transactions, where it can be sent again.
 */
export class PostgresSender {
  readonly #link: PostgresLink;
  #names: PreparedNames | undefined;
  #cancelled = false;

  constructor(link: PostgresLink, cacheSize: number) {
    this.#link = link;
    this.#names = cacheSize === 0 ? undefined : new PreparedNames(cacheSize);
  }

  /** `prefix` goes before the statement's text. */
  send(statement: PostgresStatement, given: readonly unknown[], prefix = ''): Promise<PostgresResult> {
    this.#cancelled = false;
    const values = Array.from(given, bindValue);
    const typed = statement.typedFor(values, this.#describe);
    if (typed instanceof TypedStatement) return this.#send(statement, typed, values, prefix);
    return typed.then((known) => this.#send(statement, known, values, prefix));
  }

  /** The server ignores a cancellation that arrives between two messages, so none is sent after one. */
  noteCancellation(): void {
    this.#cancelled = true;
  }

  readonly #describe: Describe = (text) => describeParameters(this.#link, text);

  #send(
    statement: PostgresStatement,
    typed: TypedStatement,
    values: readonly BoundValue[],
    prefix: string,
  ): Promise<PostgresResult> {
    if (this.#cancelled) throw new QueryTimeoutError('VERNAL_QUERY_TIMEOUT', 'The statement was cancelled.');
    const parameters = statement.parameters(typed, values);
    const names = this.#link.transactionStatus === 'I' && !prefix ? this.#names : undefined;
    if (names && statement.isWorthKeepingPrepared(typed, values)) {
      const name = names.get(typed.key);
      if (!name) return this.#prepare(names, statement, typed, parameters);
      return this.#link
        .query(typed.text, parameters, name)
        .catch((error: unknown) => this.#sendAfresh(error, statement, typed, values));
    }
    return this.#link.query(prefix + typed.text, parameters).catch((error: unknown) => fail(statement, error));
  }

  async #prepare(
    names: PreparedNames,
    statement: PostgresStatement,
    { key, text }: TypedStatement,
    parameters: unknown[],
  ): Promise<PostgresResult> {
    const cleanUp = names.takeCleanUp();
    // It fails for a name that the server never prepared, or has forgotten.
    if (cleanUp) await this.#link.query(cleanUp).catch(() => {});
    const name = names.create();
    if (name) names.keep(key, name);
    return this.#link.query(text, parameters, name).catch((error: unknown) => fail(statement, error));
  }

  /** Outside a transaction, a statement that failed has left nothing behind. */
  async #sendAfresh(
    error: unknown,
    statement: PostgresStatement,
    stale: TypedStatement,
    values: readonly BoundValue[],
  ): Promise<PostgresResult> {
    const { code = '' } = error as DatabaseError;
    // A pooling proxy hands each statement to another server connection.
    if (code === NO_SUCH_STATEMENT) this.#names = undefined;
    else if (!MAY_BE_STALE.test(code)) throw error;
    statement.forgetTypes();
    const typed = await statement.typedFor(values, this.#describe);
    const result = await this.#link.query(typed.text, statement.parameters(typed, values));
    this.#names?.drop(stale.key);
    return result;
  }
}

function fail(statement: PostgresStatement, error: unknown): never {
  if (isRefusal(error)) statement.forgetTypes();
  throw error;
}
