import type { Isolation } from '@vernal/starter-jdbc';
import type { BatchResult } from '../execute/batch.js';
import type { Executor } from '../execute/executor.js';
import type { ExecutorType } from '../model/settings.js';
import { joinTransaction } from './join-transaction.js';
import { MapperSource } from './mapper-source.js';
import type { SessionChannel } from './session-channel.js';
import { type Participant, SessionState } from './session-state.js';

export interface SessionOptions {
  /** Each statement commits by itself. Default: false. */
  readonly autoCommit?: boolean;
  readonly isolation?: Isolation;
  readonly executorType?: ExecutorType;
}

/**
 * One unit of work on one connection. What is not committed when it closes is rolled back. Inside a surrounding
 * transaction its statements join that one, which alone decides whether they stay.
 */
export class SqlSession extends MapperSource implements AsyncDisposable {
  readonly #channel: SessionChannel;
  readonly #own: SessionState;
  /** Its key among a transaction's resources, which is not the templates'. */
  readonly #participant: Participant;
  #joined: SessionState | undefined;

  /** @internal */
  constructor({ configuration, dataSource }: Participant, executorType: ExecutorType, channel: SessionChannel) {
    super(configuration);
    this.#channel = channel;
    this.#participant = { configuration, dataSource };
    const mode = !channel.autoCommit ? 'transaction' : executorType === 'BATCH' ? 'autoCommitBatch' : 'autoCommit';
    this.#own = new SessionState(this.#participant, executorType, channel, mode);
  }

  /** Runs the updates that a BATCH session holds, and writes their keys. Other sessions hold none. */
  async flushStatements(): Promise<BatchResult[]> {
    return this.#state().flush();
  }

  /** Forgets what the session has read. */
  clearCache(): void {
    this.#state().clearCache();
  }

  /** Flushes first. The session stays open, and its next statement begins another transaction. */
  async commit(): Promise<void> {
    const state = this.#state();
    if (state !== this.#own) await state.flush();
    if (this.#own.executorType === 'BATCH') await this.#own.flush();
    state.clearCache();
    try {
      await this.#own.caching.commit(() => this.#channel.end('commit'));
    } catch (error) {
      await this.#channel.end('rollback').catch(() => {});
      throw error;
    }
  }

  /** Drops the updates that a BATCH session holds. */
  async rollback(): Promise<void> {
    await Promise.all([this.#state().discard(), this.#own.discard()]);
    await this.#channel.end('rollback').finally(() => this.#own.caching.rollback());
  }

  async close(): Promise<void> {
    await Promise.all([this.#joined?.discard(), this.#own.discard(), this.#channel.close()]).finally(() =>
      this.#own.caching.rollback(),
    );
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  protected executor(): Executor {
    return this.#state().executor;
  }

  #state(): SessionState {
    this.#channel.assertOpen();
    const transaction = this.#channel.surrounding;
    if (!transaction) return this.#own;
    return (this.#joined = joinTransaction(transaction, this.#participant, this.#own.executorType));
  }
}
