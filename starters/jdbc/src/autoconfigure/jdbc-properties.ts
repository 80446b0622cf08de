import { ConfigurationProperties, Integer, Property } from '@vernal/core';
import type { JdbcTemplateOptions } from '../template/jdbc-template.js';
import { seconds } from './seconds.js';

@ConfigurationProperties('spring.jdbc.template')
export class JdbcProperties {
  @Property({ converter: seconds }) queryTimeout?: number;
  /** Below 1 means the default. */
  @Property({ type: Integer }) fetchSize = -1;

  toOptions(): JdbcTemplateOptions {
    return { queryTimeout: this.queryTimeout, fetchSize: this.fetchSize > 0 ? this.fetchSize : undefined };
  }
}
