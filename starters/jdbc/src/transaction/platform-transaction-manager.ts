import type { TransactionDefinition } from './transaction-definition.js';

/** What the work of a transaction can see and decide. */
export interface TransactionStatus {
  /** This call started the transaction, and did not join one. */
  readonly isNewTransaction: boolean;
  readonly hasSavepoint: boolean;
  readonly isRollbackOnly: boolean;
  /** Rolls back without throwing. In a joined transaction, its owner then gets an `UnexpectedRollbackError`. */
  setRollbackOnly(): void;
}

export type TransactionCallback<T> = (status: TransactionStatus) => T | PromiseLike<T>;

/** The type by which `@Transactional` finds its manager. */
export abstract class PlatformTransactionManager {
  /** Runs work as the definition asks. It commits when the work returns, and rolls back when it throws. */
  abstract execute<T>(definition: TransactionDefinition, work: TransactionCallback<T>): Promise<T>;
}
