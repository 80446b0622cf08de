import { AutoConfiguration, ConditionalOnMissingBean, ConditionalOnSingleCandidate } from '@vernal/autoconfigure';
import { Bean, ConfigurationProperties, EnableConfigurationProperties, Inject, Integer, Property } from '@vernal/core';
import { DataSource } from '../connection/data-source.js';
import { JdbcTemplate } from '../template/jdbc-template.js';
import { DataSourceAutoConfiguration } from './data-source-auto-configuration.js';
import { seconds } from './seconds.js';

@ConfigurationProperties('spring.jdbc.template')
class JdbcProperties {
  @Property({ converter: seconds }) queryTimeout?: number;
  /** Below 1 means the default. */
  @Property({ type: Integer }) fetchSize = -1;
}

@AutoConfiguration({ after: DataSourceAutoConfiguration })
@ConditionalOnSingleCandidate(DataSource)
@EnableConfigurationProperties(JdbcProperties)
export class JdbcTemplateAutoConfiguration {
  @Bean({ type: JdbcTemplate })
  @ConditionalOnMissingBean()
  jdbcTemplate(
    @Inject(DataSource) dataSource: DataSource,
    @Inject(JdbcProperties) { queryTimeout, fetchSize }: JdbcProperties,
  ): JdbcTemplate {
    return new JdbcTemplate(dataSource, { queryTimeout, fetchSize: fetchSize > 0 ? fetchSize : undefined });
  }
}
