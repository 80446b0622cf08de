import { AutoConfiguration, ConditionalOnMissingBean, ConditionalOnSingleCandidate } from '@vernal/autoconfigure';
import { Bean, BeanFactory, EnableConfigurationProperties, Import, Inject } from '@vernal/core';
import { DataSource } from '@vernal/starter-jdbc';
import { SqlSessionFactory } from '../engine/session/sql-session-factory.js';
import { SqlSessionFactoryBean } from '../spring/sql-session-factory-bean.js';
import { SqlSessionTemplate } from '../spring/sql-session-template.js';
import { AutoConfiguredMapperScanner } from './auto-configured-mapper-scanner.js';
import { createFactoryBean } from './create-factory-bean.js';
import { MybatisProperties } from './mybatis-properties.js';

/** A SqlSessionFactory, a SqlSessionTemplate and a bean for each `@Mapper`, wherever the application has none. */
@AutoConfiguration({ after: 'DataSourceAutoConfiguration' })
@ConditionalOnSingleCandidate(DataSource)
@EnableConfigurationProperties(MybatisProperties)
@Import(AutoConfiguredMapperScanner)
export class MybatisAutoConfiguration {
  readonly #properties: MybatisProperties;

  /** @internal */
  constructor(@Inject(MybatisProperties) properties: MybatisProperties) {
    this.#properties = properties;
  }

  /** @internal */
  @Bean({ type: SqlSessionFactoryBean, objectType: SqlSessionFactory })
  @ConditionalOnMissingBean(SqlSessionFactory)
  sqlSessionFactory(
    @Inject(DataSource) dataSource: DataSource,
    @Inject(BeanFactory) beans: BeanFactory,
  ): Promise<SqlSessionFactoryBean> {
    return createFactoryBean(beans, dataSource);
  }

  /** @internal */
  @Bean({ type: SqlSessionTemplate })
  @ConditionalOnMissingBean()
  sqlSessionTemplate(@Inject(SqlSessionFactory) factory: SqlSessionFactory): SqlSessionTemplate {
    return new SqlSessionTemplate(factory, this.#properties.executorType);
  }
}
