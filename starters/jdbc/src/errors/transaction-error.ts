import { VernalError } from '@vernal/core/support';

/** The root of the errors about a transaction as a whole. */
export class TransactionError extends VernalError {}
/** The propagation forbids the call, or the transaction has already ended. */
export class IllegalTransactionStateError extends TransactionError {}
/** The call needs a transaction, and is not in one. */
export class NoTransactionError extends TransactionError {}
/** A commit was asked for, but the transaction was rolled back. */
export class UnexpectedRollbackError extends TransactionError {}
/** The transaction ran past its timeout. */
export class TransactionTimedOutError extends TransactionError {}
