import type { ConfigurationContext } from '../context/index.js';
import { resolveAt } from './resolve-at.js';
import { type Tag, warnUnused } from './tag.js';

const BEAN = 'annotationDrivenTransactionManagerName';
const USUAL = 'transactionManager';

/** Records, as a bean, which manager `<tx:annotation-driven>` chooses for a `@Transactional` that names none. */
export function registerTransactionManagerName(tag: Tag, { registry, environment }: ConfigurationContext): void {
  warnUnused(tag, ['proxy-target-class', 'mode', 'order'], '@Transactional is always on');
  if (registry.containsBeanDefinition(BEAN))
    return warnUnused(tag, ['transaction-manager'], 'the first <tx:annotation-driven> decides');
  const name = resolveAt(environment, tag, tag.attributes['transaction-manager'] ?? '');
  registry.registerBeanDefinition(BEAN, {
    supplier: (beans) => name || (beans.containsBean(USUAL) ? USUAL : ''),
    autowireCandidate: false,
    source: tag.place,
  });
}
