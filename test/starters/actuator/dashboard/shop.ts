import { createProject, startProject } from '../../../support/projects.js';

export const MARKUP = `</script><img src=x onerror="document.title='run'"><!-- $& {{assets}}`;

const MAIN = `
import { ConditionalOnProperty, SpringBootApplication } from '@vernal/autoconfigure';
import { Bean, BeanReference, Import, Inject, Service, SpringApplication } from '@vernal/core';
import { JdbcTemplate } from '@vernal/starter-jdbc';
import { GetMapping, RestController } from '@vernal/starter-web';
import { BookMapper } from './book-mapper.js';

abstract class PaymentGateway {}
class CardGateway extends PaymentGateway {}
class Shelf {}

@Service()
class Catalog {
  constructor(@Inject(BookMapper) readonly books: BookMapper, @Inject(JdbcTemplate) readonly jdbc: JdbcTemplate) {}
}

@RestController()
class Books {
  @GetMapping('/books/{id}')
  find() {}
}

class Shelves {
  postProcessBeanDefinitionRegistry(registry) {
    for (let index = 0; index < Number(process.env.SHELVES ?? 0); index++)
      registry.registerBeanDefinition('shelf' + index, { type: Shelf, args: [new BeanReference('catalog')] });
  }
}

@SpringBootApplication()
@Import(Catalog, Books, Shelves)
class Shop {
  @Bean({ type: CardGateway })
  @ConditionalOnProperty('shop.cards')
  cards() { return new CardGateway(); }

  @Bean({ name: ${JSON.stringify(MARKUP)}, type: Shelf })
  odd(@Inject(Catalog) catalog) { return new Shelf(); }
}

const context = await SpringApplication.run(Shop);
const { books, jdbc } = context.getBean(Catalog);
for (const id of [1, 2, 3]) await books.title(id);
await jdbc.execute('select 1 as "</script><img src=x>"');
console.log('Stocked');
`;

const MAPPER = `
import { Mapper, one, Select } from '@vernal/starter-mybatis';

@Mapper()
export class BookMapper {
  @Select('select title from book where id = #{id}')
  title(id: number) { return one(String); }
}`;

const YAML = `
spring:
  application.name: bookshop
  autoconfigure.exclude: MybatisDataSourcesAutoConfiguration
  datasource:
    url: 'jdbc:sqlite::memory:'
    druid.filter.stat.enabled: true
server: { address: 127.0.0.1, port: 0 }
shop:
  page-size: 20
  api-password: hunter2
  supplier: https://shop:swordfish@supplier.example/orders
  motto: ${JSON.stringify(MARKUP)}
`;

let project;

/** Starts a shop with JDBC, MyBatis and the SQL monitor. `url` includes the context path. */
export async function startShop(args, env) {
  const dependencies = ['actuator', 'web', 'jdbc', 'mybatis', 'sql-monitor'].map((name) => `@vernal/starter-${name}`);
  const files = {
    'src/main.ts': MAIN,
    'src/book-mapper.ts': MAPPER,
    'resources/application.yml': YAML,
    'resources/db/migration/V1__book.sql': 'create table book (id integer primary key, title text)',
  };
  const { child, exited, waitFor } = startProject(await (project ??= createProject(files, { dependencies })), {
    args,
    env,
  });
  const [, url] = await waitFor(/Listening on (\S+)[^]*Stocked/);
  const stop = () => {
    child.kill();
    return exited;
  };
  return { url, stop };
}
