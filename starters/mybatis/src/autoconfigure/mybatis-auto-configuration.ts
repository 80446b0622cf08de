import { AutoConfiguration, ConditionalOnMissingBean, ConditionalOnSingleCandidate } from '@vernal/autoconfigure';
import {
  Bean,
  BeanFactory,
  ClassScanner,
  EnableConfigurationProperties,
  Environment,
  Import,
  Inject,
  type Resource,
  ResourceLoader,
} from '@vernal/core';
import { isClass } from '@vernal/core/support';
import { DataSource } from '@vernal/starter-jdbc';
import { SqlSessionFactory } from '../engine/session/sql-session-factory.js';
import { MapperFactoryBean } from '../spring/mapper-factory-bean.js';
import { SqlSessionFactoryBean } from '../spring/sql-session-factory-bean.js';
import { SqlSessionTemplate } from '../spring/sql-session-template.js';
import { AutoConfiguredMapperScanner } from './auto-configured-mapper-scanner.js';
import { createConfiguration } from './create-configuration.js';
import { MybatisProperties } from './mybatis-properties.js';

const DEFAULT_LOCATIONS = ['classpath*:mapper/**/*.xml', 'classpath*:mappers/**/*.xml'];

/** A SqlSessionFactory, a SqlSessionTemplate and a bean for each `@Mapper`, wherever the application has none. */
@AutoConfiguration({ after: 'DataSourceAutoConfiguration' })
@ConditionalOnSingleCandidate(DataSource)
@EnableConfigurationProperties(MybatisProperties)
@Import(AutoConfiguredMapperScanner)
export class MybatisAutoConfiguration {
  readonly #properties: MybatisProperties;

  constructor(@Inject(MybatisProperties) properties: MybatisProperties) {
    this.#properties = properties;
  }

  @Bean({ type: SqlSessionFactory })
  @ConditionalOnMissingBean()
  async sqlSessionFactory(
    @Inject(DataSource) dataSource: DataSource,
    @Inject(Environment) environment: Environment,
    @Inject(ResourceLoader) resources: ResourceLoader,
    @Inject(ClassScanner) scanner: ClassScanner,
    @Inject(BeanFactory) beans: BeanFactory,
  ): Promise<SqlSessionFactory> {
    const { mapperLocations, typeAliasesPackage } = this.#properties;
    const { configuration, mappers } = await createConfiguration(this.#properties, environment, resources, dataSource);
    const loaded = new Set(mappers.files.map(({ path }) => path));
    const files = (mapperLocations ?? DEFAULT_LOCATIONS).flatMap<string | Resource>((pattern) => {
      const found = resources.getResources(pattern);
      // The factory warns of a user's pattern that matches nothing.
      return found.length === 0 && mapperLocations ? pattern : found.filter(({ path }) => !loaded.has(path));
    });
    const factory = new SqlSessionFactoryBean({
      dataSource,
      configuration,
      mapperLocations: files,
      typeAliases: typeAliasesPackage ? await scanner.scan({ basePackages: typeAliasesPackage }) : [],
      mappers: [
        ...mappers.types,
        ...beans
          .getBeanNamesForType(MapperFactoryBean)
          .map((name) => beans.getType(name.replace(/^&/, '')))
          .filter(isClass),
      ],
    });
    factory.setResourceLoader(resources);
    return factory.getObject();
  }

  @Bean({ type: SqlSessionTemplate })
  @ConditionalOnMissingBean()
  sqlSessionTemplate(@Inject(SqlSessionFactory) factory: SqlSessionFactory): SqlSessionTemplate {
    return new SqlSessionTemplate(factory, this.#properties.executorType);
  }
}
