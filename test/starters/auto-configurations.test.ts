import assert from 'node:assert/strict';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import * as jdbc from '@vernal/starter-jdbc';
import * as mybatis from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { captureLogs } from '../support/logs.js';

captureLogs();
const { DataSource, DataSourceAutoConfiguration, SqlDataSourceScriptDatabaseInitializer: Initializer } = jdbc;
const openDatabase = () => jdbc.createDataSource({ url: 'sqlite::memory:' });
const database = { type: DataSource, supplier: openDatabase, destroyMethod: 'close' };
const configured = (type) => ({
  type,
  supplier: (beans) => new type(beans.getBean(DataSource)),
  dependsOn: ['dataSource'],
});
const factory = async (beans) =>
  new mybatis.SqlSessionFactoryBean({ dataSource: await beans.getBeanAsync(DataSource) }).getObject();

// Listed against their order, which the runner has to find.
const CASES = [
  [
    mybatis.MybatisAutoConfiguration,
    mybatis.SqlSessionTemplate,
    'sqlSessionTemplate',
    {
      type: mybatis.SqlSessionTemplate,
      supplier: async (beans) => new mybatis.SqlSessionTemplate(await factory(beans)),
    },
  ],
  [
    mybatis.MybatisAutoConfiguration,
    mybatis.SqlSessionFactory,
    'sqlSessionFactory',
    { type: mybatis.SqlSessionFactory, supplier: factory },
  ],
  [
    jdbc.TransactionAutoConfiguration,
    jdbc.TransactionTemplate,
    'transactionTemplate',
    { type: jdbc.TransactionTemplate, instance: {} },
  ],
  [
    jdbc.DataSourceTransactionManagerAutoConfiguration,
    jdbc.PlatformTransactionManager,
    'transactionManager',
    configured(jdbc.DataSourceTransactionManager),
  ],
  [
    jdbc.SqlInitializationAutoConfiguration,
    Initializer,
    'dataSourceScriptDatabaseInitializer',
    { type: Initializer, instance: {} },
  ],
  [jdbc.JdbcTemplateAutoConfiguration, jdbc.JdbcTemplate, 'jdbcTemplate', configured(jdbc.JdbcTemplate)],
  [DataSourceAutoConfiguration, DataSource, 'dataSource', database],
];
const runner = new ApplicationContextRunner({ autoConfigurations: CASES.map(([first]) => first) });

for (const [autoConfiguration, type, name, own] of CASES) {
  const names = (options) => runner.with(options).run((context) => context.getBeanNamesForType(type));

  test(`${name} is there by default`, async () => assert.deepEqual(await names({}), [name]));

  test(`${name} is absent when excluded, and without a data source`, async () => {
    for (const excluded of new Set([autoConfiguration, DataSourceAutoConfiguration]))
      assert.deepEqual(await names({ properties: { 'spring.autoconfigure.exclude': excluded.name } }), []);
  });

  test(`${name} backs off before the user's`, async () =>
    assert.deepEqual(await names({ beans: [{ name: 'own', ...own }] }), ['own']));
}

test('with two data sources and no primary one, nothing is built on them', () =>
  runner.with({ beans: [database, database] }).run((context) => {
    assert.deepEqual(
      CASES.filter(([, , name]) => context.containsBean(name)),
      [],
    );
  }));

test.run();
