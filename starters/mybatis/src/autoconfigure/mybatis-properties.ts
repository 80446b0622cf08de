import { ConfigurationProperties, getLogger, mapOf, Property } from '@vernal/core';
import { DataSourceMappersProperties, FactoryProperties } from './factory-properties.js';

/** The `mybatis.*` properties. */
@ConfigurationProperties('mybatis')
export class MybatisProperties extends FactoryProperties {
  /** A config file that is missing stops the start whatever this says, as it does in Spring Boot. */
  @Property({ type: Boolean }) checkConfigLocation = false;
  /** An edited mapper file takes effect without a restart. */
  @Property({ type: Boolean }) reload = false;
  /** A scanned mapper is created, and checked, when it is first needed. */
  @Property({ type: Boolean }) lazyInitialization = false;
  /** No effect: a mapper has no state, so one instance serves all. */
  @Property({ type: String }) mapperDefaultScope?: string;
  /** No effect. */
  @Property({ type: Boolean }) injectSqlSessionOnMapperScan?: boolean;
  /** No effect: it configures Java's Thymeleaf, FreeMarker and Velocity drivers. */
  @Property({ type: mapOf(String) }) scriptingLanguageDriver: Record<string, string> = {};
  /** The mappers of each data source under `spring.datasources`. */
  @Property({ type: mapOf(DataSourceMappersProperties) }) datasources: Record<string, DataSourceMappersProperties> = {};

  afterPropertiesSet(): void {
    const inert = [
      ...(this.mapperDefaultScope ? ['mapper-default-scope'] : []),
      ...(this.injectSqlSessionOnMapperScan === undefined ? [] : ['inject-sql-session-on-mapper-scan']),
      ...Object.keys(this.scriptingLanguageDriver).map((key) => `scripting-language-driver.${key}`),
    ].map((key) => `mybatis.${key}`);
    if (inert.length > 0) getLogger('vernal.mybatis').warn(`These properties have no effect: ${inert.join(', ')}.`);
  }
}
