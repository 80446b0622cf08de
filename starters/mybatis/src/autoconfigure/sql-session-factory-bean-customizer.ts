import type { SqlSessionFactoryBean } from '../spring/sql-session-factory-bean.js';

/** As a bean, it may change the fields of each auto-configured SqlSessionFactoryBean before that builds its factory. */
export abstract class SqlSessionFactoryBeanCustomizer {
  abstract customize(factoryBean: SqlSessionFactoryBean): void | Promise<void>;
}
