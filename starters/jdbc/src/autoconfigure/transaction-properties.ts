import { ConfigurationProperties, Property } from '@vernal/core';
import { seconds } from './seconds.js';

@ConfigurationProperties('spring.transaction')
export class TransactionProperties {
  @Property({ converter: seconds }) defaultTimeout?: number;
}
