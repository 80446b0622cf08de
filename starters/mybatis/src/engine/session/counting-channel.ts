import type { DataSource, ExecuteOptions, StatementResult, Transaction } from '@vernal/starter-jdbc';
import { AmbientChannel } from '../execute/channel.js';

/** Counts the single statements that it sends into one transaction. */
export class CountingChannel extends AmbientChannel {
  count = 0;
  readonly #transaction: Transaction;

  constructor(dataSource: DataSource, transaction: Transaction) {
    super(dataSource);
    this.#transaction = transaction;
  }

  override execute(sql: string, values?: readonly unknown[], options?: ExecuteOptions): Promise<StatementResult> {
    // A lazy association may be loaded in another transaction.
    const before = this.#transaction.statementCount;
    const result = super.execute(sql, values, options);
    this.count += this.#transaction.statementCount - before;
    return result;
  }
}
