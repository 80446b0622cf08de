import { type BeanDefinitionRegistry, type Environment } from '@vernal/core';
import { didYouMean, relaxedName } from '@vernal/core/support';
import { DataSource, namedDataSources } from '@vernal/starter-jdbc';
import { MybatisError } from '../engine/index.js';

export const DATA_SOURCES = 'mybatis.datasources';

/** One entry of `mybatis.datasources`. */
export interface MybatisDataSource {
  /** The qualifier of its beans. */
  readonly name: string;
  readonly prefix: string;
  /** `orders`, for `ordersDataSource`. */
  readonly beanPrefix: string;
}

/** Each entry names a data source under `spring.datasources`, or a bean called `<name>DataSource`. */
export function mybatisDataSources(environment: Environment, registry: BeanDefinitionRegistry): MybatisDataSource[] {
  const beans = registry.getBeanNamesForType(DataSource).flatMap((name) => /^(.+)DataSource$/.exec(name)?.[1] ?? []);
  const known = [...namedDataSources(environment), ...beans.map((name) => ({ name, beanPrefix: name }))];
  const keys = environment.getChildNames(DATA_SOURCES);
  const sourceOf = (key: string) => known.find(({ name }) => relaxedName(name) === relaxedName(key));
  return keys.flatMap((key) => {
    const prefix = `${DATA_SOURCES}.${key}`;
    const source = sourceOf(key);
    if (source) return { name: source.name, beanPrefix: source.beanPrefix, prefix };
    // The variable MYBATIS_DATASOURCES_ORDER_HISTORY_BASE_PACKAGES seems to name `order` too.
    const isPart = (child: string) =>
      keys.some((other) => sourceOf(other) && relaxedName(other).startsWith(relaxedName(key + child)));
    const children = environment.getChildNames(prefix);
    if (children.length > 0 && children.every(isPart)) return [];
    const names = [...new Set(known.map(({ name }) => sourceOf(name)?.name ?? name))];
    throw new MybatisError(
      'VERNAL_NO_SUCH_MYBATIS_DATA_SOURCE',
      `${prefix} names no data source.${didYouMean(key, names)}`,
      {
        action: `Set spring.datasources.${key}.url${names.length > 0 ? `, or use one of: ${names.join(', ')}` : ''}. The mappers of spring.datasource need no entry.`,
      },
    );
  });
}
