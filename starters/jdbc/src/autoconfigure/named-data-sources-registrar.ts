import {
  ApplicationContext,
  type BeanDefinition,
  type BeanDefinitionRegistry,
  type BeanFactory,
  type BeanType,
  bind,
  type Class,
  type ConfigurationContext,
  type Environment,
  Property,
} from '@vernal/core';
import { DataSource } from '../connection/data-source.js';
import { JdbcTemplate } from '../template/jdbc-template.js';
import { DataSourceTransactionManager } from '../transaction/data-source-transaction-manager.js';
import { PlatformTransactionManager } from '../transaction/platform-transaction-manager.js';
import { TransactionTemplate } from '../transaction/transaction-template.js';
import { DataSourceProperties } from './data-source-properties.js';
import { JdbcProperties } from './jdbc-properties.js';
import { type NamedDataSource, namedDataSources } from './named-data-sources.js';
import { openDataSource } from './open-data-source.js';
import { TransactionProperties } from './transaction-properties.js';

class NamedDataSourceProperties extends DataSourceProperties {
  @Property({ type: Boolean }) primary?: boolean;
}

/** One of the beans that each data source has. */
interface Role {
  readonly suffix: string;
  readonly type: BeanType;
  /** Without a source, for the default data source. */
  define(environment: Environment, source?: NamedDataSource): BeanDefinition;
}

const dataSourceOf = (beans: BeanFactory, source?: NamedDataSource): Promise<DataSource> =>
  beans.getBeanAsync<DataSource>(source ? `${source.beanPrefix}DataSource` : DataSource);

const ROLES: readonly Role[] = [
  {
    suffix: 'DataSource',
    type: DataSource,
    define: (environment, source) => ({
      destroyMethod: 'close',
      supplier: (beans) => {
        const { prefix } = source!;
        return openDataSource(bind(environment, prefix, NamedDataSourceProperties), beans.getBean(ApplicationContext), {
          prefix,
        });
      },
    }),
  },
  {
    suffix: 'TransactionManager',
    type: PlatformTransactionManager,
    define: (environment, source) => ({
      type: DataSourceTransactionManager,
      supplier: async (beans) =>
        new DataSourceTransactionManager(
          await dataSourceOf(beans, source),
          bind(environment, 'spring.transaction', TransactionProperties),
        ),
    }),
  },
  {
    suffix: 'JdbcTemplate',
    type: JdbcTemplate,
    define: (environment, source) => ({
      supplier: async (beans) =>
        new JdbcTemplate(
          await dataSourceOf(beans, source),
          bind(environment, 'spring.jdbc.template', JdbcProperties).toOptions(),
        ),
    }),
  },
  {
    suffix: 'TransactionTemplate',
    type: TransactionTemplate,
    define: (_, source) => ({
      supplier: async (beans) =>
        new TransactionTemplate(
          await beans.getBeanAsync<PlatformTransactionManager>(
            source ? `${source.beanPrefix}TransactionManager` : PlatformTransactionManager,
          ),
        ),
    }),
  },
];

/**
 * Registers the beans of `spring.datasources.*`. The later auto-configurations back off before those, so the default
 * data source gets its manager and templates here too.
 */
export class NamedDataSourcesRegistrar {
  registerBeanDefinitions(_: Class, registry: BeanDefinitionRegistry, { environment }: ConfigurationContext): void {
    const sources = namedDataSources(environment);
    if (sources.length === 0) return;
    const local = (name: string): BeanDefinition | undefined =>
      registry.containsBeanDefinition(name) ? registry.getBeanDefinition(name) : undefined;
    const unnamed = ({ type, suffix }: Role): string[] =>
      registry
        .getBeanNamesForType(type)
        .filter((name) => !sources.some(({ beanPrefix }) => name === beanPrefix + suffix));
    const defaults = unnamed(ROLES[0]!);
    const chosen = registry.getBeanNamesForType(DataSource).find((name) => local(name)?.primary);
    const primary = chosen
      ? sources.find(({ beanPrefix }) => chosen === `${beanPrefix}DataSource`)
      : sources.find(
          (source) =>
            source.primary && (defaults.length === 0 || environment.containsProperty(`${source.prefix}.primary`)),
        );
    const hasDefault = !primary && (chosen !== undefined || defaults.length === 1);

    for (const role of ROLES) {
      const register = (name: string, source?: NamedDataSource): void =>
        registry.registerBeanDefinition(name, {
          type: role.type,
          source: source?.prefix ?? 'spring.datasource',
          ...role.define(environment, source),
        });
      for (const source of sources) {
        const name = source.beanPrefix + role.suffix;
        if (!registry.containsBean(name)) register(name, source);
        const definition = local(name);
        if (definition) definition.qualifiers = [...(definition.qualifiers ?? []), source.name];
      }
      const usualName = role.suffix[0]!.toLowerCase() + role.suffix.slice(1);
      if (hasDefault && unnamed(role).length === 0) register(usualName);
      const others = unnamed(role);
      const winner = primary ? primary.beanPrefix + role.suffix : others.length === 1 && hasDefault && others[0];
      const definition = winner && local(winner);
      if (
        !winner ||
        !definition ||
        registry.getBeanNamesForType(role.type).some((name) => name !== chosen && local(name)?.primary)
      )
        continue;
      definition.primary = true;
      if (primary && !registry.containsBean(usualName)) registry.registerAlias(winner, usualName);
    }
  }
}
