import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Bean, Configuration, Primary, Service } from '@vernal/core';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import {
  createDataSource,
  currentTransaction,
  DataSource,
  DataSourceAutoConfiguration,
  DataSourceTransactionManagerAutoConfiguration,
  JdbcTemplate,
  JdbcTemplateAutoConfiguration,
  SqlInitializationAutoConfiguration,
  TransactionAutoConfiguration,
  Transactional,
  TransactionTemplate,
} from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { onEachDatabase } from '../../support/databases.js';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';
import { captureLogs } from '../../support/logs.js';
import { CHECKOUT, createProject, linkPackages, runProject } from '../../support/projects.js';
import { closedPort } from './fixture.js';

const dependencies = ['@vernal/starter-jdbc'];
const SCHEMA = { 'resources/schema.sql': 'create table item (name varchar(20));' };
const logs = captureLogs();

const runner = new ApplicationContextRunner({
  autoConfigurations: [
    DataSourceAutoConfiguration,
    DataSourceTransactionManagerAutoConfiguration,
    JdbcTemplateAutoConfiguration,
    SqlInitializationAutoConfiguration,
    TransactionAutoConfiguration,
  ],
  applicationFiles: true,
});

function running({ files = SCHEMA, settings = {}, beans = [] }, use = (context) => {}) {
  const root = tempFolder({ 'package.json': '{}', ...files });
  return runner.with({ root, properties: { spring: settings }, configurations: beans }).run(use);
}

const namesIn = (context) => context.getBean(JdbcTemplate).queryForList('select name from item order by name');

test('with no settings there is an embedded database, which closes with the context', async () => {
  const dataSource = await running({}, async (context) => {
    assert.deepEqual(await context.getBean(TransactionTemplate).execute(() => namesIn(context)), []);
    assert.equal(context.getBean('transactionManager').dataSource, context.getBean(DataSource));
    return context.getBean('dataSource');
  });
  await assertFails(() => dataSource.getConnection(), 'VERNAL_DATA_SOURCE_CLOSED');
});

test('scripts run on the primary data source', async () => {
  @Configuration()
  class Own {
    @Bean({ type: DataSource }) other() {
      return createDataSource({ url: 'sqlite::memory:' });
    }
    @Bean({ type: DataSource }) @Primary() main() {
      return createDataSource({ url: 'sqlite::memory:' });
    }
  }
  await running({ beans: [Own] }, async (context) => {
    assert.deepEqual(await namesIn(context), []);
    await assertFails(() => context.getBean('other').executeAutoCommit('select * from item'), 'VERNAL_BAD_SQL_GRAMMAR');
  });
});

test('script locations take patterns, and a failure names its line', async () => {
  const files = {
    ...SCHEMA,
    'resources/db/2.sql': "update item set name = name || 'b'",
    'resources/db/1.sql': "insert into item values ('a');\n\ninsert into absent values (1);",
  };
  const settings = { 'sql.init.data-locations': 'classpath:db/*.sql,optional:classpath:none.sql' };
  await assertFails(() => running({ files, settings }), 'VERNAL_SCRIPT_FAILED', 'db/1.sql:3', 'absent');
  assert.deepEqual(await running({ files, settings: { ...settings, 'sql.init.continue-on-error': true } }, namesIn), [
    'ab',
  ]);
  await assertFails(
    () => running({ settings: { 'sql.init.schema-locations': 'none.sql' } }),
    'VERNAL_NO_SUCH_RESOURCE',
    'none.sql',
  );
  await assertFails(() => running({ settings: { 'sql.init.mode': 'never' } }, namesIn), 'VERNAL_BAD_SQL_GRAMMAR');
});

test("a server's driver with no URL is an error", () =>
  assertFails(
    () => running({ settings: { 'datasource.driver-class-name': 'org.postgresql.Driver' } }),
    'VERNAL_NO_DATABASE_URL',
  ));

@Service()
@Transactional()
class Items {
  #calls = 0;
  constructor(private readonly jdbc: JdbcTemplate) {}

  async add(...names) {
    for (const name of names) await this.insert(this.clean(name));
  }
  insert(name) {
    return this.jdbc.update('insert into item values (?)', [name]);
  }
  insertThenFail(name) {
    return this.insert(name).then(() => Promise.reject(new Error('late')));
  }
  clean(name) {
    if (!name) throw new Error('blank');
    return `${name}${++this.#calls}`;
  }
  async forgiving() {
    assert.throws(() => this.clean(''), /blank/);
    await this.insert('forgiven');
  }
  @Transactional({ readOnly: true })
  async describe() {
    const { name, readOnly } = currentTransaction(this.jdbc.dataSource);
    return [name, readOnly];
  }
}

test('@Transactional on a class covers async and plain methods', () =>
  running({ beans: [Items] }, async (context) => {
    const items = context.getBean(Items);
    await items.add('a', 'b');
    await assert.rejects(items.add('c', ''), /blank/);
    await assert.rejects(items.insertThenFail('d'), /late/);
    await items.insert('e');
    await items.forgiving();
    assert.equal(items.clean('f'), 'f4');
    assert.deepEqual(await items.describe(), ['Items.describe', true]);
    assert.deepEqual(await namesIn(context), ['a1', 'b2', 'e', 'forgiven']);
  }));

test('mistakes in @Transactional fail the start', async () => {
  const starting = (options) => {
    @Service()
    class Wrong {
      @Transactional(options) async work() {}
    }
    return () => running({ beans: [Wrong] });
  };
  await assertFails(
    starting('transactionManger'),
    'VERNAL_NO_TRANSACTION_MANAGER',
    'Wrong.work',
    "'transactionManager'?",
  );
  await assertFails(starting({ readonly: true }), 'VERNAL_BAD_TRANSACTION_DEFINITION', "'readOnly'?");
  @Service()
  class Generating {
    @Transactional() async *rows() {}
  }
  await assertFails(() => running({ beans: [Generating] }), 'VERNAL_TRANSACTIONAL_GENERATOR');
});

test('spring.transaction.default-timeout applies', () =>
  running({ settings: { 'transaction.default-timeout': '5ms' } }, (context) => {
    const slow = () => new Promise((resolve) => setTimeout(resolve, 30));
    return assertFails(() => context.getBean(TransactionTemplate).execute(slow), 'VERNAL_TRANSACTION_TIMED_OUT');
  }));

const MAIN = {
  'src/main.ts': `import { SpringApplication } from '@vernal/core';
    import { SpringBootApplication } from '@vernal/autoconfigure';
    @SpringBootApplication() class App {}
    await new SpringApplication(App).run();`,
};

test('an unreachable database fails the start', async () => {
  const place = `127.0.0.1:${await closedPort()}/shop`;
  const env = { SPRING_DATASOURCE_URL: `postgres://me:hunter2@${place}` };
  const { code, output } = await runProject(await createProject(MAIN, { dependencies }), { env });
  assert.equal(code, 1);
  assertIncludes(output, 'VERNAL_CANNOT_CONNECT', 'Description', 'Action', place);
  assert.doesNotMatch(output, /hunter2/);
});

test('a missing driver names its package', async () => {
  const folder = await createProject(MAIN, { dependencies });
  // A copy, from which the checkout's drivers cannot be found.
  const starter = path.join(folder, 'node_modules/@vernal/starter-jdbc');
  fs.unlinkSync(starter);
  for (const part of ['package.json', 'dist', 'META-INF']) {
    fs.cpSync(path.join(CHECKOUT, 'starters/jdbc', part), path.join(starter, part), { recursive: true });
  }
  linkPackages(folder, ['tarn']);
  const { code, output } = await runProject(folder);
  assert.equal(code, 1);
  assertIncludes(output, 'VERNAL_MISSING_DRIVER', 'npm install better-sqlite3');
});

test.run();

onEachDatabase('auto-configuration', (test, database) => {
  const url = () => (database.dialect === 'sqlite' ? `jdbc:sqlite:${tempFolder()}/shop.db` : database.url);

  test('scripts are left alone by default, and the log says so', async () => {
    await assertFails(() => running({ settings: { 'datasource.url': url() } }, namesIn), 'VERNAL_BAD_SQL_GRAMMAR');
    assertIncludes(logs.splice(0).join(), 'Not running schema.sql');
  });

  test("the platform's scripts finish before a bean can query", async () => {
    @Service()
    class Early {
      constructor(private readonly jdbc: JdbcTemplate) {}
      async afterPropertiesSet() {
        this.seen = await this.jdbc.queryForList('select name from item');
      }
    }
    const files = {
      [`resources/schema-${database.dialect}.sql`]: SCHEMA['resources/schema.sql'],
      'resources/schema-oracle.sql': 'wrong',
      'resources/data.sql': "insert into item values ('a;b');",
    };
    const settings = { 'datasource.url': url(), 'sql.init.mode': 'ALWAYS' };
    assert.deepEqual(await running({ files, settings, beans: [Early] }, (context) => context.getBean(Early).seen), [
      'a;b',
    ]);
  });

  test('pool keys work in each spelling', async () => {
    for (const key of ['hikari.maximum-pool-size', 'max-active', 'dbcp2.max-total']) {
      const settings = { 'datasource.url': url(), [`datasource.${key}`]: 3 };
      const { max } = await running({ settings }, (context) => context.getBean(DataSource).poolStats());
      assert.equal(max, database.dialect === 'sqlite' ? 1 : 3);
    }
  });
});
