import type { DatabaseError, QueryArrayResult } from 'pg';
import type { Row } from '../connection/statement-result.js';
import { SqlLexer } from '../sql/sql-lexer.js';

type Result = QueryArrayResult<Row>;
type Send = (text: string, values?: unknown[], name?: string) => Promise<Result>;

const lexer = SqlLexer.of('postgresql');
/** SQLSTATEs of a statement that cannot be part of a transaction, and of a procedure that commits. */
const REFUSES_TRANSACTION = ['25001', '2D000'];
const SCHEMAS = 'select current_schemas(false)::text';
/** An entry of a search path. */
const SCHEMA_NAME = /"((?:[^"]|"")*)"|[^,\s]+/g;

/**
 * Settings that are made anew in each transaction. A pooling proxy may give each one another connection to the server,
 * so a session's setting would be lost to this client, and left behind for the next.
 */
export class LocalSettings {
  /** The `set local` statement for each setting. */
  readonly #statements = new Map<string, string>();
  readonly #send: Send;

  constructor(settings: ReadonlyMap<string, string>, send: Send, escapeLiteral: (text: string) => string) {
    this.#send = send;
    for (const [given, value] of settings) {
      const name = given.replace(/^default_transaction_/, 'transaction_');
      const values = name === 'search_path' ? schemasIn(value) : [value];
      // Unlike set_config, SET takes no snapshot, so a BEGIN after it can still choose its isolation level.
      this.#statements.set(name, `set local ${name} = ${values.map(escapeLiteral).join(', ')}`);
    }
  }

  async run(inTransaction: boolean, text: string, values?: unknown[], name?: string): Promise<Result> {
    const result = await (inTransaction ? this.#send(text, values, name) : this.#runAlone(text, values, name));
    if (result.command === 'SET') this.#follow(text);
    return result;
  }

  async #runAlone(text: string, values?: unknown[], name?: string): Promise<Result> {
    try {
      return await (values?.length || name ? this.#inOwnTransaction(text, values, name) : this.#afterSettings(text));
    } catch (error) {
      if (!REFUSES_TRANSACTION.includes((error as DatabaseError).code ?? '')) throw error;
      if (await this.#canDoWithout()) return this.#send(text, values, name);
      (error as Error).message +=
        ". Behind a pooling proxy, the pool's schema and read-only hold only in a transaction: " +
        'run this on a direct connection, or set them with ALTER ROLE in place of the pool.';
      throw error;
    }
  }

  /** Statements that are sent as one text share a transaction, which a BEGIN among them keeps open. */
  async #afterSettings(text: string): Promise<Result> {
    const results = await this.#send([...this.#statements.values(), text].join('\n;'));
    // Like pg, this gives a list only for a text of several statements.
    const own = (results as unknown as Result[]).slice(this.#statements.size);
    return own.length === 1 ? own[0]! : (own as unknown as Result);
  }

  async #inOwnTransaction(text: string, values?: unknown[], name?: string): Promise<Result> {
    const first = lexer.next(text, 0)?.text;
    if (first === 'begin' || first === 'start') return this.#afterSettings(text);
    await this.#afterSettings('begin');
    let result: Result;
    try {
      result = await this.#send(text, values, name);
    } catch (error) {
      // It fails only if the connection has, and the transaction has gone with that.
      await this.#send('rollback').catch(() => {});
      throw error;
    }
    await this.#send('commit');
    return result;
  }

  /** Whether a statement would find the same tables without the settings, and be as free to write. */
  async #canDoWithout(): Promise<boolean> {
    if (this.#statements.has('transaction_read_only')) return false;
    const wanted = await this.#afterSettings(SCHEMAS);
    const bare = await this.#send(SCHEMAS);
    return wanted.rows[0]![0] === bare.rows[0]![0];
  }

  /** The user's own `set [session] name …` holds from then on, as it would on a direct connection. */
  #follow(text: string): void {
    let token = lexer.next(text, lexer.next(text, 0)!.end)!;
    if (token.text === 'session') token = lexer.next(text, token.end)!;
    const name = token.text === 'schema' ? 'search_path' : token.text;
    if (name.startsWith('transaction_') || !this.#statements.has(name)) return;
    this.#statements.set(name, `set local ${text.slice(token.start)}`);
  }
}

function schemasIn(searchPath: string): string[] {
  const entries = [...searchPath.matchAll(SCHEMA_NAME)];
  const names = entries.map(([bare, quoted]) => quoted?.replaceAll('""', '"') ?? bare.toLowerCase());
  return names.length > 0 ? names : [''];
}
