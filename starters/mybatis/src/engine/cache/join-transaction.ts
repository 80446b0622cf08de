import type { DataSource, Transaction } from '@vernal/starter-jdbc';
import { CacheTransaction } from './cache-transaction.js';

const RESOURCE = Symbol('namespace caches');
const lastIdle = new WeakMap<DataSource, number>();

/** A transaction does not tell when it began, but that was after the last moment at which no connection was on loan. */
export function noteIfIdle(dataSource: DataSource): void {
  if (dataSource.poolStats().active === 0) lastIdle.set(dataSource, performance.now());
}

/** The caches' part in a surrounding transaction, shared by every session and template that joins it. */
export function joinTransaction(transaction: Transaction, dataSource: DataSource): CacheTransaction {
  const known = transaction.getResource<CacheTransaction>(RESOURCE);
  if (known) return known;
  const { isolation } = transaction;
  const joined = new CacheTransaction({
    // Other code may have taken the snapshot, long before the first mapper call.
    since: isolation === 'READ_COMMITTED' ? performance.now() : (lastIdle.get(dataSource) ?? -Infinity),
    reads: isolation === 'READ_UNCOMMITTED' ? 'never' : 'onCommit',
    writes: 'onCommit',
    settled: () => noteIfIdle(dataSource),
  });
  transaction.registerSynchronization({
    beforeCommit: () => joined.prepare(),
    afterCompletion: (status) => joined.end(status === 'COMMITTED'),
    savepointRollback: () => joined.forgetReads(),
  });
  transaction.bindResource(RESOURCE, joined);
  return joined;
}
