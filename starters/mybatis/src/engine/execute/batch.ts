import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { Channel } from './channel.js';
import type { PreparedSql } from './procedure.js';
import { runSelectKey } from './run-select-key.js';
import { planOf } from './statement-plan.js';

/** What an update gives in place of a count while it waits in a batch. */
export const BATCH_UPDATE_RETURN_VALUE = -2147482646;

/** Successive calls of one statement with the same SQL. */
export interface BatchResult {
  readonly mappedStatement: MappedStatement;
  readonly sql: string;
  readonly parameterObjects: unknown[];
  /** One for each parameter object. */
  readonly updateCounts: number[];
}

interface Entry {
  readonly statement: MappedStatement;
  readonly parameter: unknown;
  readonly prepared: PreparedSql;
}

/** Updates that wait for a flush. Calls take effect in the order in which they are made, awaited or not. */
export class Batch {
  readonly #configuration: MybatisConfiguration;
  readonly #channel: Channel;
  #entries: Entry[] = [];
  #tail: Promise<unknown> = Promise.resolve();
  #running = 0;

  constructor(configuration: MybatisConfiguration, channel: Channel) {
    this.#configuration = configuration;
    this.#channel = channel;
  }

  get idle(): boolean {
    return this.#running === 0 && this.#entries.length === 0;
  }

  add(statement: MappedStatement, parameter: unknown): Promise<number> {
    const plan = planOf(this.#configuration, statement);
    const before = statement.selectKey?.before ? statement.selectKey : undefined;
    const bound = before ? undefined : plan.bind(parameter);
    return this.#inOrder(async () => {
      if (before) await runSelectKey(this.#configuration, this.#channel, before, parameter);
      const prepared = await plan.prepare(this.#channel, bound ?? plan.bind(parameter), 'batch');
      if (prepared) this.#entries.push({ statement, parameter, prepared });
      return BATCH_UPDATE_RETURN_VALUE;
    });
  }

  /** A failure carries `batchResults`, for the rows that ran before it. Those after it are dropped. */
  flush(): Promise<BatchResult[]> {
    return this.#inOrder(async () => {
      const entries = this.#entries.splice(0);
      return entries.length === 0 ? [] : this.#channel.withConnection((connection) => this.#run(connection, entries));
    });
  }

  discard(): Promise<void> {
    return this.#inOrder(async () => void (this.#entries = []));
  }

  async #run(connection: Channel, entries: readonly Entry[]): Promise<BatchResult[]> {
    const results: BatchResult[] = [];
    for (const { statement, parameter, prepared } of entries) {
      const { sql } = prepared;
      let result = results.at(-1);
      if (result?.mappedStatement !== statement || result.sql !== sql) {
        results.push((result = { mappedStatement: statement, sql, parameterObjects: [], updateCounts: [] }));
      }
      const plan = planOf(this.#configuration, statement);
      const activity =
        `running row ${result.updateCounts.length + 1} of batch ${results.length}` as `running row ${number} of batch ${number}`;
      try {
        const { affected, generatedKeys } = await plan.send(connection, prepared, activity);
        plan.keys?.writeGenerated(parameter, generatedKeys);
        const { selectKey } = statement;
        if (selectKey && !selectKey.before) await runSelectKey(this.#configuration, connection, selectKey, parameter);
        result.parameterObjects.push(parameter);
        result.updateCounts.push(affected);
      } catch (error) {
        // Not enumerable, or a log of the error would show the parameters.
        throw Object.defineProperty(plan.failure(error, activity, sql), 'batchResults', {
          value: results,
          configurable: true,
        });
      }
    }
    return results;
  }

  #inOrder<T>(task: () => Promise<T>): Promise<T> {
    this.#running++;
    const result = this.#tail.then(task).finally(() => this.#running--);
    this.#tail = result.catch(() => {});
    return result;
  }
}
