import { type BeanFactory, NoSuchBeanError } from '@vernal/core';
import { didYouMean, VernalError } from '@vernal/core/support';
import { PlatformTransactionManager } from './platform-transaction-manager.js';

/** The bean that holds the `transaction-manager` of `<tx:annotation-driven>`. */
const FROM_XML = 'annotationDrivenTransactionManagerName';

/** The manager with this name or qualifier, or else the default one. `user` is the method, for messages. */
export async function findManager(
  beans: BeanFactory,
  given: string | undefined,
  user: string,
): Promise<PlatformTransactionManager> {
  const name = given ?? (beans.containsBean(FROM_XML) ? beans.getBean<string>(FROM_XML) || undefined : undefined);
  const manager = name === undefined ? await qualifiedManager(beans) : await chosenManager(beans, name);
  if (manager instanceof PlatformTransactionManager) return manager;
  const names = beans.getBeanNamesForType(PlatformTransactionManager);
  const wanted = name === undefined ? '.' : ` named or qualified '${name}'.${didYouMean(name, names)}`;
  const message = `${user} is @Transactional, but there is no transaction manager${wanted}`;
  throw new VernalError('VERNAL_NO_TRANSACTION_MANAGER', message, {
    action:
      names.length > 0
        ? `Name one of: ${names.join(', ')}.`
        : 'List @vernal/starter-jdbc in dependencies and have one primary DataSource, or define a DataSourceTransactionManager bean.',
  });
}

/** A manager's name wins over another's qualifier. A namesake of another type, such as a service, does not. */
async function chosenManager(beans: BeanFactory, name: string): Promise<unknown> {
  if (isManagerType(beans.getType(name))) return beans.getBeanAsync(name);
  const qualified = await qualifiedManager(beans, name);
  // A bean with no declared type may still turn out to be a manager.
  return qualified ?? (beans.containsBean(name) ? beans.getBeanAsync(name) : undefined);
}

async function qualifiedManager(beans: BeanFactory, qualifier?: string): Promise<unknown> {
  try {
    return await beans.getBeanProvider(PlatformTransactionManager, qualifier).getObjectAsync();
  } catch (error) {
    if (error instanceof NoSuchBeanError && error.wanted === PlatformTransactionManager) return undefined;
    throw error;
  }
}

function isManagerType(type: unknown): boolean {
  if (type === PlatformTransactionManager) return true;
  return typeof type === 'function' && type.prototype instanceof PlatformTransactionManager;
}
