import assert from 'node:assert/strict';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import * as jdbc from '@vernal/starter-jdbc';
import { SqlMonitor, SqlMonitorAutoConfiguration } from '@vernal/starter-sql-monitor';
import { test } from 'uvu';
import { onEachDatabase } from '../../support/databases.js';
import { captureLogs } from '../../support/logs.js';

const logs = captureLogs();
const url = 'sqlite::memory:';
const runner = new ApplicationContextRunner({
  autoConfigurations: [
    jdbc.DataSourceAutoConfiguration,
    jdbc.DataSourceTransactionManagerAutoConfiguration,
    jdbc.JdbcTemplateAutoConfiguration,
    SqlMonitorAutoConfiguration,
  ],
});
const monitored = (stat, datasource = {}, datasources = {}) =>
  runner.with({
    properties: { spring: { datasource: { url, druid: { filter: { stat } }, ...datasource }, datasources } },
  });
const snapshot = (context) => context.getBean(SqlMonitor).snapshot();

test('it is off without Druid settings, and when disabled', async () => {
  for (const off of [runner, monitored({ enabled: false })])
    await off.run((context) => assert.equal(context.containsBean(SqlMonitor), false));
});

test("it backs off before the user's data source", () =>
  monitored({ enabled: true })
    .with({
      beans: [
        { name: 'own', type: jdbc.DataSource, destroyMethod: 'close', supplier: () => jdbc.createDataSource({ url }) },
      ],
    })
    .run((context) => assert.deepEqual(context.getBeanNamesForType(jdbc.DataSource), ['own'])));

test('it keeps replicas, beside named data sources', () =>
  monitored(
    { enabled: true },
    { replicas: [{ url, hikari: { connectionInitSql: 'create table copy (id int)' } }] },
    { a: { url } },
  ).run(async (context) => {
    await context
      .getBean('transactionManager')
      .execute({ readOnly: true }, () => context.getBean(jdbc.JdbcTemplate).query('select * from copy'));
    assert.deepEqual(
      snapshot(context).statements.map(({ sql }) => sql),
      ['select * from copy'],
    );
    assert.deepEqual(snapshot(context).pools, [{ name: 'dataSource', active: 0, idle: 2, pending: 0, max: 2 }]);
  }));

test("a user's monitor is used in place of the default", () => {
  const own = new SqlMonitor();
  return monitored({ enabled: true })
    .with({ beans: [{ name: 'own', type: SqlMonitor, instance: own }] })
    .run(async (context) => {
      await context.getBean(jdbc.JdbcTemplate).query('select 1');
      assert.equal(own.snapshot().statements[0].count, 1);
    });
});

test('the figures are bounded', () =>
  monitored({ maxStatements: 1, maxSqlLength: 16 }).run(async (context) => {
    for (const name of 'abc') await context.getBean(jdbc.JdbcTemplate).query(`select 1 as ${name.repeat(40)}`);
    const counts = Object.fromEntries(snapshot(context).statements.map(({ sql, count }) => [sql, count]));
    assert.deepEqual(counts, { 'select ? as aaa…': 1, '(other)': 2 });
  }));

test.run();

onEachDatabase('The SQL monitor', (test, database) => {
  test.before(() => logs.splice(0));

  test('counts statements and streams, and logs slow ones without values', () =>
    monitored({ logSlowSql: true, slowSqlMillis: 0 }, { url: database.url }).run(async (context) => {
      const template = context.getBean(jdbc.JdbcTemplate);
      await template.execute('create table t (name text)');
      await template.update('insert into t values (?), (?)', ['hush', 'b']);
      await template.query("select * from t where name in ('hush')");
      await context
        .getBean('transactionManager')
        .execute({}, () => template.query('select * from t where name in (?, ?)', ['hush', 'b']));
      for await (const row of template.queryForStream('select * from t')) assert.ok(row.name);
      await assert.rejects(template.query('select * from nowhere'), jdbc.BadSqlGrammarError);
      const { statements } = JSON.parse(JSON.stringify(snapshot(context)));
      assert.deepEqual(
        Object.fromEntries(statements.map(({ sql, count, errors, rows }) => [sql, [count, errors, rows]])),
        {
          'create table t (name text)': [1, 0, 0],
          'insert into t values (?)': [1, 0, 2],
          'select * from t where name in (?)': [2, 0, 3],
          'select * from t': [1, 0, 2],
          'select * from nowhere': [1, 1, 0],
        },
      );
      assert.match(logs.join(''), /Slow SQL on dataSource, \d+ ms: insert into t/);
      assert.doesNotMatch(logs.join(''), /hush|no effect/);
    }));
});
