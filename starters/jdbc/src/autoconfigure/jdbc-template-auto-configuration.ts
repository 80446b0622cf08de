import { AutoConfiguration, ConditionalOnMissingBean, ConditionalOnSingleCandidate } from '@vernal/autoconfigure';
import { Bean, EnableConfigurationProperties, Inject } from '@vernal/core';
import { DataSource } from '../connection/data-source.js';
import { JdbcTemplate } from '../template/jdbc-template.js';
import { DataSourceAutoConfiguration } from './data-source-auto-configuration.js';
import { JdbcProperties } from './jdbc-properties.js';

@AutoConfiguration({ after: DataSourceAutoConfiguration })
@ConditionalOnSingleCandidate(DataSource)
@EnableConfigurationProperties(JdbcProperties)
export class JdbcTemplateAutoConfiguration {
  /** @internal */
  @Bean({ type: JdbcTemplate })
  @ConditionalOnMissingBean()
  jdbcTemplate(
    @Inject(DataSource) dataSource: DataSource,
    @Inject(JdbcProperties) properties: JdbcProperties,
  ): JdbcTemplate {
    return new JdbcTemplate(dataSource, properties.toOptions());
  }
}
