import { types } from 'node:util';
import { defineInterceptor, type InterceptedMethod, type MethodInterceptor } from '@vernal/core';
import { didYouMean, isPromiseLike, VernalError } from '@vernal/core/support';
import { logFailure } from './completion.js';
import { DEFERRED } from './deferred-connection.js';
import { PlatformTransactionManager } from './platform-transaction-manager.js';
import { checkDefinition, type TransactionDefinition } from './transaction-definition.js';

/** The bean that holds the `transaction-manager` of `<tx:annotation-driven>`. */
const FROM_XML = 'annotationDrivenTransactionManagerName';

export interface TransactionalOptions extends TransactionDefinition {
  /** A bean's name. By default, the only manager or the primary one. */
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
  async (intercepted, given = {}) => {
    const { type, method, isFromClass } = intercepted;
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
    const manager = await findManager(intercepted, transactionManager, definition.name);
    if (isFromClass && !types.isAsyncFunction(body)) return keepingPlainResults(manager, definition);
    return ({ proceed }) => manager.execute(definition, proceed);
  },
);

async function findManager(
  { beanFactory }: InterceptedMethod,
  given: string | undefined,
  user: string,
): Promise<PlatformTransactionManager> {
  const name =
    given ?? (beanFactory.containsBean(FROM_XML) ? beanFactory.getBean<string>(FROM_XML) || undefined : undefined);
  const names = beanFactory.getBeanNamesForType(PlatformTransactionManager);
  if (name === undefined ? names.length > 0 : beanFactory.containsBean(name)) {
    const manager = await beanFactory.getBeanAsync(name ?? PlatformTransactionManager);
    if (manager instanceof PlatformTransactionManager) return manager;
  }
  const wanted =
    name === undefined
      ? 'no transaction manager.'
      : `no transaction manager named '${name}'.${didYouMean(name, names)}`;
  throw new VernalError('VERNAL_NO_TRANSACTION_MANAGER', `${user} is @Transactional, but there is ${wanted}`, {
    action:
      names.length > 0
        ? `Name one of: ${names.join(', ')}.`
        : 'List @vernal/starter-jdbc in dependencies and have one primary DataSource, or define a DataSourceTransactionManager bean.',
  });
}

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
