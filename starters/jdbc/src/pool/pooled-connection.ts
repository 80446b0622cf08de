import {
  type BeginOptions,
  type Connection,
  type ExecuteOptions,
  Isolation,
  type StreamOptions,
} from '../connection/connection.js';
import { FROM_SCRIPT, type ScriptExecuteOptions } from '../connection/script-options.js';
import type { ResultSet, StatementResult } from '../connection/statement-result.js';
import {
  IllegalTransactionStateError,
  InvalidDataAccessApiUsageError,
  UnexpectedRollbackError,
} from '../errors/index.js';
import { type Cursor, NONE, type Session } from '../session/session.js';
import type { StatementExecutor } from './statement-executor.js';

const ISOLATIONS = Object.keys(Isolation);

/** One loan of a session. It puts calls in a line, so that `Promise.all` is safe, and is dead once released. */
export class PooledConnection implements Connection {
  readonly #session: Session;
  readonly #executor: StatementExecutor;
  readonly #giveBack: () => void;
  #pending = 0;
  #tail: Promise<unknown> | undefined;
  #released = false;
  #inTransaction = false;
  /** The failure with which the database ended the transaction by itself. */
  #lostTo: Error | undefined;
  #cursors: Set<Cursor> | undefined;
  /** Set once a script has used the session. */
  #afterScript: (() => void | Promise<void>) | undefined;

  constructor(session: Session, executor: StatementExecutor, giveBack: () => void) {
    this.#session = session;
    this.#executor = executor;
    this.#giveBack = giveBack;
  }

  execute(sql: string, values: readonly unknown[] = NONE, options?: ScriptExecuteOptions): Promise<StatementResult> {
    const script = options?.[FROM_SCRIPT];
    if (script) return this.#statement(sql, values, () => this.#runFromScript(sql, script.copyData, options));
    return this.#statement(sql, values, () => this.#executor.run(this.#session, sql, values, options));
  }

  async *stream(
    sql: string,
    values: readonly unknown[] = NONE,
    options?: StreamOptions,
  ): AsyncIterableIterator<ResultSet> {
    const cursors = (this.#cursors ??= new Set());
    const cursor = await this.#statement(sql, values, async () => {
      const opened = await this.#executor.openCursor(this.#session, sql, values, options);
      cursors.add(opened);
      return opened;
    });
    const next = (): Promise<ResultSet | undefined> =>
      cursors.has(cursor) ? cursor.next() : Promise.reject(cursorClosed());
    try {
      for (let batch; (batch = await this.#statement(sql, values, next));) yield batch;
    } finally {
      if (cursors.has(cursor)) await this.#inTurn(() => this.#closeCursor(cursor));
    }
  }

  begin(options: BeginOptions = {}): Promise<void> {
    return this.#control('begin', async () => {
      if (!ISOLATIONS.includes(options.isolation ?? 'DEFAULT')) {
        throw new InvalidDataAccessApiUsageError(
          'VERNAL_BAD_TRANSACTION_DEFINITION',
          `There is no isolation ${options.isolation}.`,
          {
            action: `Use one of ${ISOLATIONS.join(', ')}.`,
          },
        );
      }
      if (this.#inTransaction) {
        throw new IllegalTransactionStateError(
          'VERNAL_TRANSACTION_ALREADY_BEGUN',
          'The connection is in a transaction.',
          {
            action: 'Commit or roll back before beginning another.',
          },
        );
      }
      await this.#session.begin(options);
      this.#inTransaction = true;
    });
  }

  commit(): Promise<void> {
    return this.#control('commit', async () => {
      if (!this.#inTransaction) return;
      const lostTo = this.#lostTo;
      if (this.#cursors) await this.#closeCursors();
      try {
        if (!lostTo && this.#session.broken) throw lostBeforeCommit();
        if (lostTo || !(await this.#session.commit())) throw rolledBack(lostTo);
        this.#inTransaction = false;
      } catch (error) {
        // A commit that fails on a deferred constraint leaves SQLite's transaction open.
        await this.#rollback().catch(() => this.#session.abort());
        throw error;
      }
    });
  }

  rollback(): Promise<void> {
    return this.#control('rollback', () => this.#rollback());
  }

  release(): void {
    if (this.#released) return;
    this.#released = true;
    if (this.#pending === 0 && !this.#isDirty() && !this.#afterScript) return this.#giveBack();
    void this.#inTurn(async () => {
      if (this.#isDirty()) await this.#rollback().catch(() => this.#session.abort());
      try {
        await this.#afterScript?.();
      } catch {
        this.#session.abort();
      }
      this.#giveBack();
    });
  }

  async #runFromScript(sql: string, copyData: string | undefined, options: ExecuteOptions): Promise<StatementResult> {
    this.#afterScript ??= this.#session.lendToScript();
    return this.#executor.runFromScript(this.#session, sql, copyData, options.timeout);
  }

  #isDirty(): boolean {
    return this.#inTransaction || this.#session.inTransaction || Boolean(this.#cursors?.size);
  }

  async #rollback(): Promise<void> {
    if (this.#cursors) await this.#closeCursors();
    this.#inTransaction = false;
    this.#lostTo = undefined;
    // The server rolls back the transaction of a connection that is gone.
    if (!this.#session.broken) await this.#session.rollback();
  }

  async #closeCursors(): Promise<void> {
    for (const cursor of this.#cursors!) await this.#closeCursor(cursor);
  }

  /** Closing fails only where the transaction or the connection already has, and the cursor has gone with it. */
  async #closeCursor(cursor: Cursor): Promise<void> {
    if (this.#cursors!.delete(cursor)) await cursor.close().catch(() => {});
  }

  #statement<T>(sql: string, values: readonly unknown[], run: () => Promise<T>): Promise<T> {
    if (this.#released) return Promise.reject(released());
    return this.#inTurn(
      () => (this.#lostTo ? Promise.reject(rolledBack(this.#lostTo)) : run()),
      async (thrown) => {
        if (this.#lostTo) return thrown;
        const error = this.#executor.translate(thrown, sql, values);
        if (this.#inTransaction && (await this.#session.lostTransaction())) this.#lostTo = error;
        return error;
      },
    );
  }

  #control(sql: string, run: () => Promise<void>): Promise<void> {
    if (this.#released) return Promise.reject(released());
    return this.#inTurn(run, (thrown) => this.#executor.translate(thrown, sql));
  }

  /** Adds one promise to the task's. `explain` gives the error to throw, before the next task has its turn. */
  #inTurn<T>(task: () => Promise<T>, explain?: (thrown: unknown) => unknown): Promise<T> {
    const running = this.#pending++ === 0 ? task() : this.#tail!.then(task, task);
    return (this.#tail = running.then(this.#succeeded, async (thrown: unknown) => {
      try {
        throw explain ? await explain(thrown) : thrown;
      } finally {
        this.#pending--;
      }
    }));
  }

  readonly #succeeded = <T>(result: T): T => {
    this.#pending--;
    return result;
  };
}

function released(): Error {
  return new InvalidDataAccessApiUsageError('VERNAL_CONNECTION_RELEASED', 'The connection has been released.', {
    action: 'Await every statement before releasing its connection.',
  });
}

function cursorClosed(): Error {
  return new InvalidDataAccessApiUsageError('VERNAL_STREAM_CLOSED', 'The stream ended with its transaction.', {
    action: 'Read the rows before the commit or rollback.',
  });
}

/** No COMMIT was sent, so unlike a connection lost during one, this leaves no doubt. */
function lostBeforeCommit(): Error {
  return new UnexpectedRollbackError(
    'VERNAL_UNEXPECTED_ROLLBACK',
    'The connection was lost before the commit, so the database rolled the transaction back.',
    { action: 'Run the transaction again: the pool replaces the connection.' },
  );
}

function rolledBack(cause: Error | undefined): Error {
  const reason = cause ? `: ${cause.message}` : '.';
  return new UnexpectedRollbackError(
    'VERNAL_UNEXPECTED_ROLLBACK',
    `The database rolled the transaction back when one of its statements failed${reason}`,
    {
      action: 'Let that error end the transaction. To carry on after an error, run the statement under NESTED.',
      cause,
    },
  );
}
