import type { Transaction } from '@vernal/starter-jdbc';
import { CacheTransaction } from './cache-transaction.js';

const RESOURCE = Symbol('namespace caches');

/** The caches' part in a surrounding transaction, shared by every session and template that joins it. */
export function joinTransaction(transaction: Transaction): CacheTransaction {
  const known = transaction.getResource<CacheTransaction>(RESOURCE);
  if (known) return known;
  const { isolation, statementCount, startedAt } = transaction;
  const joined = new CacheTransaction({
    // Other code may have taken the snapshot before the first mapper call.
    since: statementCount === 0 || isolation === 'READ_COMMITTED' ? performance.now() : startedAt,
    reads: isolation === 'READ_UNCOMMITTED' ? 'never' : 'onCommit',
    writes: 'onCommit',
  });
  transaction.registerSynchronization({
    beforeCommit: () => joined.prepare(),
    afterCompletion: (status) => joined.end(status === 'COMMITTED'),
    savepointRollback: () => joined.forgetReads(),
  });
  transaction.bindResource(RESOURCE, joined);
  return joined;
}
