import { fileURLToPath } from 'node:url';
import { SpringBootApplication } from '@vernal/autoconfigure';
import { SpringApplication } from '@vernal/core';
import { type Database, POOL_SIZE, type Store } from '../common/store.js';
// It names the starters. Importing it has the compiler copy it beside the output.
import manifest from './package.json' with { type: 'json' };
import { Shop } from './shop.js';

export { Author, Book, User } from '../common/model.js';

const SOURCES = fileURLToPath(new URL('../../../src/data/vernal/', import.meta.url));

@SpringBootApplication()
class ShopApplication {}

export async function open({ url, initSql }: Database, { afterTransaction = true } = {}): Promise<Store> {
  const defaultProperties = {
    'spring.application.name': manifest.name,
    'spring.main.banner-mode': 'off',
    'logging.level.root': 'warn',
    'spring.datasource.url': url,
    'spring.datasource.hikari.maximum-pool-size': POOL_SIZE,
    ...(initSql && { 'spring.datasource.hikari.connection-init-sql': initSql }),
    'mybatis.mapper-locations': `file:${SOURCES}shop-mapper.xml`,
    'mybatis.type-aliases-package': fileURLToPath(new URL('.', import.meta.url)),
  };
  const context = await new SpringApplication(ShopApplication, { defaultProperties }).run([]);
  const shop = context.getBean(Shop);
  const { mapper } = shop;
  if (afterTransaction) await shop.firstTransaction();
  return {
    findUser: (id) => mapper.findUser({ id }),
    listUsers: (first, last) => mapper.listUsers(first, last),
    listAuthors: (first, last) => mapper.listAuthors(first, last),
    transfer: (from, to, cents) => shop.transfer(from, to, cents),
    close: () => context.close(),
  };
}
