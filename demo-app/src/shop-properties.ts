import { ConfigurationProperties, Integer, Property } from '@vernal/core';

@ConfigurationProperties('shop')
export class ShopProperties {
  @Property({ type: Integer, min: 1, max: 100 }) pageSize = 8;
}
