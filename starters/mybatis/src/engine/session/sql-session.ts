import type { Isolation } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { Executor } from '../execute/executor.js';
import { SimpleExecutor } from '../execute/simple-executor.js';
import type { ExecutorType } from '../model/settings.js';
import { MapperSource } from './mapper-source.js';
import type { SessionChannel } from './session-channel.js';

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
  readonly #executor: Executor;

  constructor(configuration: MybatisConfiguration, channel: SessionChannel) {
    super(configuration);
    this.#channel = channel;
    this.#executor = new SimpleExecutor(configuration, channel);
  }

  /** The session stays open, and its next statement begins another transaction. */
  async commit(): Promise<void> {
    this.#channel.assertOpen();
    await this.#channel.end('commit');
  }

  async rollback(): Promise<void> {
    this.#channel.assertOpen();
    await this.#channel.end('rollback');
  }

  close(): Promise<void> {
    return this.#channel.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  protected executor(): Executor {
    this.#channel.assertOpen();
    return this.#executor;
  }
}
