import { AsyncLocalStorage } from 'node:async_hooks';
import type { DataSource } from './data-source.js';
import type { Transaction } from './transaction.js';

/** One transactional call. The innermost frame of a data source decides; one without a transaction suspends. */
export interface Frame {
  readonly dataSource: DataSource;
  readonly transaction: (Transaction & { assertActive(): void }) | undefined;
  readonly parent: Frame | undefined;
}

/** Node hooks into promises only from the first `run`, so a program without transactions pays nothing. */
export const ambient = new AsyncLocalStorage<Frame | undefined>();

export function frameOf(dataSource: DataSource, from: Frame | undefined = ambient.getStore()): Frame | undefined {
  let frame = from;
  while (frame !== undefined && frame.dataSource !== dataSource) frame = frame.parent;
  return frame;
}
