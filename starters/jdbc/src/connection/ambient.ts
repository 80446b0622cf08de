import { AsyncLocalStorage } from 'node:async_hooks';
import type { DataSource } from './data-source.js';
import type { Transaction } from './transaction.js';

export interface AmbientTransaction extends Transaction {
  readonly active: boolean;
  /** Throws where the transaction, or the caller's NESTED part of it, has ended. */
  assertActive(): void;
}

/** One transactional call. The innermost frame of a data source decides; one without a transaction suspends. */
export interface Frame {
  /** None for a call that joins a transaction, which changes nothing for its statements. */
  readonly dataSource: DataSource | undefined;
  readonly transaction: AmbientTransaction | undefined;
  readonly parent: Frame | undefined;
}

/** Node hooks into promises only from the first `run`, so a program without transactions pays nothing. */
export const ambient = new AsyncLocalStorage<Frame | undefined>();

export function frameOf(dataSource: DataSource): Frame | undefined {
  let frame = ambient.getStore();
  while (frame !== undefined && frame.dataSource !== dataSource) frame = frame.parent;
  return frame;
}
