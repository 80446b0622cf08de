import type { Connection } from '../connection/connection.js';
import { type ConnectionRequest, DataSource, type PoolStats } from '../connection/data-source.js';
import type { Dialect } from '../connection/dialect.js';
import type { Replica } from './replica.js';

/** Lends a replica's connection to a read-only transaction, and the primary's to everything else. */
export class ReplicatedDataSource extends DataSource {
  readonly dialect: Dialect;
  readonly #primary: DataSource;
  readonly #replicas: readonly Replica[];
  #turn = 0;

  constructor(primary: DataSource, replicas: readonly Replica[]) {
    super();
    this.dialect = primary.dialect;
    this.#primary = primary;
    this.#replicas = replicas;
  }

  getConnection(request?: ConnectionRequest): Promise<Connection> {
    return request?.readOnly ? this.#forReading(request) : this.#primary.getConnection(request);
  }

  override executeAutoCommit(...call: Parameters<Connection['execute']>): ReturnType<Connection['execute']> {
    return this.#primary.executeAutoCommit(...call);
  }

  override streamAutoCommit(...call: Parameters<Connection['stream']>): ReturnType<Connection['stream']> {
    return this.#primary.streamAutoCommit(...call);
  }

  poolStats(): PoolStats {
    const pools = [this.#primary, ...this.#replicas].map((pool) => pool.poolStats());
    const sum = (figure: keyof PoolStats): number => pools.reduce((total, pool) => total + (pool?.[figure] ?? 0), 0);
    return { active: sum('active'), idle: sum('idle'), pending: sum('pending'), max: sum('max') };
  }

  async close(): Promise<void> {
    await Promise.all([this.#primary, ...this.#replicas].map((pool) => pool.close()));
  }

  async #forReading(request: ConnectionRequest): Promise<Connection> {
    const { length } = this.#replicas;
    const first = this.#turn++;
    for (let step = 0; step < length; step++) {
      const connection = await this.#replicas[(first + step) % length]!.getConnection();
      if (connection) return connection;
    }
    return this.#primary.getConnection(request);
  }
}
