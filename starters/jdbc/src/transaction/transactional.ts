import { types } from 'node:util';
import { defineInterceptor, type MethodInterceptor } from '@vernal/core';
import { isPromiseLike, VernalError } from '@vernal/core/support';
import { logFailure } from './completion.js';
import { DEFERRED } from './deferred-connection.js';
import { findManager } from './find-manager.js';
import type { PlatformTransactionManager } from './platform-transaction-manager.js';
import { checkDefinition, type TransactionDefinition } from './transaction-definition.js';

export interface TransactionalOptions extends TransactionDefinition {
  /** A manager's bean name or qualifier. By default, the only manager or the primary one. */
  readonly transactionManager?: string;
}

/**
 * Runs a bean's method in a transaction, or on a class each of its methods. Anything thrown rolls back.
 *
 * @example
 * @Transactional({ isolation: 'SERIALIZABLE', timeout: 5 })
 * async transfer(from: number, to: number, cents: number): Promise<void> {}
 */
export const Transactional = defineInterceptor<[managerOrOptions?: string | TransactionalOptions]>(
  'Transactional',
  async ({ type, method, isFromClass, beanFactory }, given = {}) => {
    const { transactionManager, ...options } = typeof given === 'string' ? { transactionManager: given } : given;
    const definition = { name: `${type.name}.${String(method)}`, ...options };
    checkDefinition(definition);
    const body: unknown = Reflect.get(type.prototype as object, method);
    if (types.isGeneratorFunction(body)) {
      if (isFromClass) return undefined;
      throw new VernalError('VERNAL_TRANSACTIONAL_GENERATOR', `@Transactional is on ${definition.name}, a generator.`, {
        action: 'Its body runs only after the call has returned. Put @Transactional on the method that reads it.',
      });
    }
    const manager = await findManager(beanFactory, transactionManager, definition.name);
    if (isFromClass && !types.isAsyncFunction(body)) return keepingPlainResults(manager, definition);
    return ({ proceed }) => manager.execute(definition, proceed);
  },
);

/** A method that is not `async` may return a promise or a plain value, and only calling it tells which. */
function keepingPlainResults(
  manager: PlatformTransactionManager,
  definition: TransactionDefinition,
): MethodInterceptor {
  const deferred = { ...definition, [DEFERRED]: true };
  return ({ proceed }) => {
    let calling = true;
    let plain: (() => unknown) | undefined;
    const completion = manager.execute(deferred, (status) => {
      if (!calling) return proceed();
      try {
        const result = proceed();
        if (!isPromiseLike(result)) plain = () => result;
        return result;
      } catch (thrown) {
        // It awaited nothing, so a caller that catches this has lost no part of its transaction.
        if (status.isNewTransaction) status.setRollbackOnly();
        plain = () => {
          throw thrown;
        };
      }
    });
    calling = false;
    if (!plain) return completion;
    void logFailure(`The transaction of ${definition.name}`, () => completion);
    return plain();
  };
}
