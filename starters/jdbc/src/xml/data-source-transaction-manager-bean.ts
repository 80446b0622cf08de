import { FactoryBean } from '@vernal/core';
import type { DataSource } from '../connection/data-source.js';
import { DataSourceTransactionManager } from '../transaction/data-source-transaction-manager.js';
import { required } from './required.js';

/** Lets XML give a DataSourceTransactionManager its settings as properties. */
export class DataSourceTransactionManagerBean extends FactoryBean<DataSourceTransactionManager> {
  dataSource: DataSource | undefined;
  /** Seconds. */
  defaultTimeout = -1;

  constructor(dataSource: DataSource | undefined = undefined) {
    super();
    this.dataSource = dataSource;
  }

  afterPropertiesSet(): void {
    this.getObject();
  }

  override getObjectType(): typeof DataSourceTransactionManager {
    return DataSourceTransactionManager;
  }

  getObject(): DataSourceTransactionManager {
    const dataSource = required(this.dataSource, 'DataSourceTransactionManager', 'dataSource');
    return new DataSourceTransactionManager(dataSource, this.defaultTimeout > 0 ? this : {});
  }
}
