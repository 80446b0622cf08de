import { getLogger } from '@vernal/core/support';
import type { Connection } from '../connection/connection.js';
import type { DataSource, PoolStats } from '../connection/data-source.js';
import { CannotGetConnectionError } from '../errors/index.js';

const log = getLogger('vernal.jdbc');
const RETRY_MILLIS = 1000;

/** A replica's pool, which may be down. It is tried again in the background, so that no caller waits for that. */
export class Replica {
  readonly #name: string;
  readonly #open: () => Promise<DataSource>;
  #pool: DataSource | undefined;
  /** Set while it is down. */
  #retry: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(name: string, open: () => Promise<DataSource>) {
    this.#name = name;
    this.#open = open;
  }

  /** Rejects only for a mistake in the settings. */
  async start(): Promise<void> {
    await this.#connect().catch((error: unknown) => this.#markDown(error));
  }

  /** Gives nothing while the replica is down. */
  async getConnection(): Promise<Connection | void> {
    if (this.#retry) return;
    return this.#pool?.getConnection({ readOnly: true }).catch((error: unknown) => this.#markDown(error));
  }

  poolStats(): PoolStats | undefined {
    return this.#pool?.poolStats();
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#retry);
    await this.#pool?.close();
  }

  async #connect(): Promise<void> {
    if (this.#pool) return (await this.#pool.getConnection()).release();
    this.#pool = await this.#open();
    if (this.#closed) await this.#pool.close();
  }

  #markDown(error: unknown): void {
    if (!(error instanceof CannotGetConnectionError && error.code === 'VERNAL_CANNOT_CONNECT')) throw error;
    if (this.#retry) return;
    log.warn(`The replica ${this.#name} is left out until it answers. ${error.message}`);
    this.#retryLater();
  }

  #retryLater(): void {
    if (this.#closed) return;
    const recovered = (): void => {
      this.#retry = undefined;
      if (!this.#closed) log.info(`The replica ${this.#name} is back.`);
    };
    this.#retry = setTimeout(
      () => void this.#connect().then(recovered, () => this.#retryLater()),
      RETRY_MILLIS,
    ).unref();
  }
}
