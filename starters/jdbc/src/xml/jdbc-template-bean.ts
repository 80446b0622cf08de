import { FactoryBean } from '@vernal/core';
import type { DataSource } from '../connection/data-source.js';
import { JdbcTemplate } from '../template/jdbc-template.js';
import { required } from './required.js';

/** Lets XML give a JdbcTemplate its settings as properties. */
export class JdbcTemplateBean extends FactoryBean<JdbcTemplate> {
  dataSource: DataSource | undefined;
  /** Seconds. */
  queryTimeout = -1;
  fetchSize = -1;

  constructor(dataSource: DataSource | undefined = undefined) {
    super();
    this.dataSource = dataSource;
  }

  afterPropertiesSet(): void {
    this.getObject();
  }

  override getObjectType(): typeof JdbcTemplate {
    return JdbcTemplate;
  }

  getObject(): JdbcTemplate {
    const { queryTimeout, fetchSize } = this;
    return new JdbcTemplate(required(this.dataSource, 'JdbcTemplate', 'dataSource'), {
      queryTimeout,
      fetchSize: fetchSize > 0 ? fetchSize : undefined,
    });
  }
}
