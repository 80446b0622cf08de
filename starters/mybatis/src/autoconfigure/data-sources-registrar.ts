import {
  type BeanDefinition,
  type BeanDefinitionRegistry,
  BeanReference,
  type BeanType,
  bind,
  type Class,
  type ConfigurationContext,
  enumOf,
} from '@vernal/core';
import { DataSource } from '@vernal/starter-jdbc';
import { SqlSessionFactory } from '../engine/index.js';
import { SqlSessionFactoryBean } from '../spring/sql-session-factory-bean.js';
import { SqlSessionTemplate } from '../spring/sql-session-template.js';
import { createFactoryBean } from './create-factory-bean.js';
import { type MybatisDataSource, mybatisDataSources } from './mybatis-data-sources.js';
import { registerDataSourceMappers } from './register-data-source-mappers.js';

/** One of the two beans that each data source has. */
interface Role {
  readonly suffix: string;
  readonly type: BeanType;
  /** Without a source, for the primary data source. */
  define(context: ConfigurationContext, source?: MybatisDataSource): BeanDefinition;
}

const ROLES: readonly Role[] = [
  {
    suffix: 'SqlSessionFactory',
    type: SqlSessionFactory,
    define: (_, source) => ({
      type: SqlSessionFactoryBean,
      supplier: async (beans) => {
        const dataSource = await beans.getBeanAsync<DataSource>(source ? `${source.beanPrefix}DataSource` : DataSource);
        return createFactoryBean(beans, dataSource, source);
      },
    }),
  },
  {
    suffix: 'SqlSessionTemplate',
    type: SqlSessionTemplate,
    define: ({ environment }, source) => {
      const typeAt = (prefix: string) =>
        bind(environment, `${prefix}.executor-type`, enumOf('SIMPLE', 'REUSE', 'BATCH'));
      const factory = new BeanReference(source ? `${source.beanPrefix}SqlSessionFactory` : SqlSessionFactory);
      const executorType = (source && typeAt(source.prefix)) ?? typeAt('mybatis');
      return { type: SqlSessionTemplate, args: executorType ? [factory, executorType] : [factory] };
    },
  },
];

/**
 * Registers the beans of `mybatis.datasources.*`. The later auto-configuration backs off before those, so a primary data
 * source that has no entry gets its factory and template here too.
 */
export class DataSourcesRegistrar {
  async registerBeanDefinitions(
    _: Class,
    registry: BeanDefinitionRegistry,
    context: ConfigurationContext,
  ): Promise<void> {
    const sources = mybatisDataSources(context.environment, registry);
    const local = (name: string): BeanDefinition =>
      registry.containsBeanDefinition(name) ? registry.getBeanDefinition(name) : {};
    const dataSources = registry.getBeanNamesForType(DataSource);
    const chosen = dataSources.length === 1 ? dataSources[0] : dataSources.find((name) => local(name).primary);
    const primary = sources.find(({ beanPrefix }) => chosen === `${beanPrefix}DataSource`);

    for (const role of ROLES) {
      const register = (name: string, source?: MybatisDataSource): void =>
        registry.registerBeanDefinition(name, { source: source?.prefix ?? 'mybatis', ...role.define(context, source) });
      const names = sources.map(({ beanPrefix }) => beanPrefix + role.suffix);
      const others = registry.getBeanNamesForType(role.type).filter((name) => !names.includes(name));
      for (const source of sources) {
        const name = source.beanPrefix + role.suffix;
        if (!registry.containsBean(name)) register(name, source);
        local(name).qualifiers = [...(local(name).qualifiers ?? []), source.name];
      }
      if (chosen === undefined || [...names, ...others].some((name) => local(name).primary)) continue;
      const usualName = `s${role.suffix.slice(1)}`;
      if (primary) {
        local(primary.beanPrefix + role.suffix).primary = true;
        if (!registry.containsBean(usualName)) registry.registerAlias(primary.beanPrefix + role.suffix, usualName);
      } else if (others.length <= 1) {
        if (others.length === 0) register(usualName);
        local(others[0] ?? usualName).primary = true;
      }
    }
    await registerDataSourceMappers(sources, chosen !== undefined, registry, context);
  }
}
