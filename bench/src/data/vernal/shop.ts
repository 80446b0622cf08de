import { Service } from '@vernal/core';
import { Transactional } from '@vernal/starter-jdbc';
import { ShopMapper } from './shop-mapper.js';

@Service()
export class Shop {
  constructor(readonly mapper: ShopMapper) {}

  @Transactional()
  async transfer(from: number, to: number, cents: number): Promise<number | null> {
    await this.mapper.add(from, -cents);
    await this.mapper.add(to, cents);
    return this.mapper.balance(from);
  }

  /** From its first transaction on, an application has Node track the async context of every promise. */
  @Transactional()
  async firstTransaction(): Promise<void> {
    await this.mapper.findUser({ id: 1 });
  }
}
