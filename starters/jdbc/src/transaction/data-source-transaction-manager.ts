import { ambient, frameOf } from '../connection/ambient.js';
import type { DataSource } from '../connection/data-source.js';
import { IllegalTransactionStateError } from '../errors/index.js';
import { JoinedCall } from './joined-call.js';
import { PlatformTransactionManager, type TransactionCallback } from './platform-transaction-manager.js';
import { runInNewTransaction } from './run-in-new-transaction.js';
import { runNested } from './run-nested.js';
import { CallStatus, Scope } from './scope.js';
import { rollsBack, type TransactionDefinition } from './transaction-definition.js';

export interface TransactionManagerOptions {
  /** In seconds, for transactions that set no timeout. */
  readonly defaultTimeout?: number;
}

/** Runs transactions on one data source. Statements find theirs by the async context that they are called in. */
export class DataSourceTransactionManager extends PlatformTransactionManager {
  readonly dataSource: DataSource;
  readonly #defaultTimeout: number | undefined;

  constructor(dataSource: DataSource, { defaultTimeout }: TransactionManagerOptions = {}) {
    super();
    this.dataSource = dataSource;
    this.#defaultTimeout = defaultTimeout;
  }

  execute<T>(definition: TransactionDefinition, work: TransactionCallback<T>): Promise<T> {
    const { propagation = 'REQUIRED' } = definition;
    const frame = frameOf(this.dataSource);
    const scope = frame instanceof Scope ? frame : undefined;
    switch (propagation) {
      case 'REQUIRED':
        return scope ? join(scope, definition, work) : this.#begin(definition, work);
      case 'REQUIRES_NEW':
        return this.#begin(definition, work);
      case 'NESTED':
        return scope ? runNested(scope, definition, work) : this.#begin(definition, work);
      case 'SUPPORTS':
        return scope ? join(scope, definition, work) : this.#without(work);
      case 'NOT_SUPPORTED':
        return this.#without(work);
      case 'MANDATORY':
        return scope ? join(scope, definition, work) : refuse(definition, 'there is no transaction');
      case 'NEVER':
        return scope ? refuse(definition, 'it was called in a transaction') : this.#without(work);
      default:
        return refuse(definition, 'there is no such propagation');
    }
  }

  #begin<T>(definition: TransactionDefinition, work: TransactionCallback<T>): Promise<T> {
    const timeout = (definition.timeout ?? -1) === -1 ? this.#defaultTimeout : undefined;
    return runInNewTransaction(this.dataSource, timeout ? { ...definition, timeout } : definition, work);
  }

  async #without<T>(work: TransactionCallback<T>): Promise<T> {
    const { dataSource } = this;
    if (!frameOf(dataSource)?.transaction) return work(new CallStatus());
    return ambient.run({ dataSource, transaction: undefined, parent: ambient.getStore() }, work, new CallStatus());
  }
}

async function join<T>(scope: Scope, definition: TransactionDefinition, work: TransactionCallback<T>): Promise<T> {
  scope.transaction.assertActive();
  const call = new JoinedCall(scope, ambient.getStore(), definition.name);
  const { status } = call;
  try {
    return await ambient.run(call, work, status);
  } catch (cause) {
    if (rollsBack(definition, cause)) call.requestRollback(cause);
    throw cause;
  } finally {
    if (status.wantsRollback) call.requestRollback(undefined);
    call.end();
  }
}

function refuse({ name = 'The call', propagation }: TransactionDefinition, problem: string): Promise<never> {
  return Promise.reject(
    new IllegalTransactionStateError(
      'VERNAL_ILLEGAL_TRANSACTION_STATE',
      `${name} has the propagation ${propagation}, but ${problem}.`,
      { action: 'Change the propagation, or where the call is made from.' },
    ),
  );
}
