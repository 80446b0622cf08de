import assert from 'node:assert/strict';
import { MeterRegistry } from '@vernal/starter-actuator';
import { JdbcTemplate } from '@vernal/starter-jdbc';
import { MybatisAutoConfiguration, SqlSessionFactory, SqlSessionTemplate } from '@vernal/starter-mybatis';
import { SqlMonitorAutoConfiguration } from '@vernal/starter-sql-monitor';
import { GetMapping, RestController } from '@vernal/starter-web';
import { Counter, register, Registry } from 'prom-client';
import { test } from 'uvu';
import { assertIncludes } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { exposing, serve } from './support.js';

captureLogs();
const database = { 'spring.datasource.url': 'sqlite::memory:' };
const autoConfigurations = [MybatisAutoConfiguration, SqlMonitorAutoConfiguration];
const scrape = async (get) => (await get('/actuator/prometheus')).text;

@RestController()
class Books {
  @GetMapping('/books/{id}')
  one() {
    return {};
  }
}

async function selectTwice(context) {
  context
    .getBean(SqlSessionFactory)
    .configuration.addMapperXml(
      '<mapper namespace="books"><cache/><select id="one" resultType="int">select 1</select>' +
        '<select id="bad" resultType="int">select nope</select></mapper>',
    );
  const session = context.getBean(SqlSessionTemplate);
  for (let run = 0; run < 2; run++) await session.selectOne('books.one');
  await assert.rejects(session.selectOne('books.bad'));
}

test('requests are counted by pattern, never by URL', () =>
  serve(
    { configurations: [Books], properties: { ...exposing('prometheus'), 'server.servlet.context-path': '/shop' } },
    async (get) => {
      for (const path of ['/books/zq1', '/books/zq2?zq', '/zq3', '/zq4/a']) await get(path);
      const text = await scrape(get);
      assertIncludes(
        text,
        'http_server_requests_seconds_count{method="GET",uri="/books/{id}",status="200",outcome="SUCCESS"} 2',
        'http_server_requests_seconds_count{method="GET",uri="NOT_FOUND",status="404",outcome="CLIENT_ERROR"} 2',
      );
      assert.doesNotMatch(text, /zq/);
    },
  ));

test("the registry takes the user's metrics and tags, and is not the global one", () =>
  serve({ properties: { ...exposing('prometheus'), 'management.metrics.tags.app': 'shop' } }, async (get, context) => {
    new Counter({ name: 'orders_total', help: 'Orders', registers: [context.getBean(MeterRegistry)] }).inc();
    assertIncludes(await scrape(get), 'orders_total{app="shop"} 1');
    assert.deepEqual(register.getMetricsAsArray(), []);
  }));

test("the user's own registry is used", () => {
  const instance = new Registry();
  return serve({ beans: [{ type: MeterRegistry, instance }], properties: exposing('prometheus') }, () =>
    assert.ok(instance.getSingleMetric('http_server_requests_seconds')),
  );
});

test('without the monitor, statements are timed by id and still cached', () =>
  serve({ autoConfigurations, properties: { ...exposing('prometheus,sql'), ...database } }, async (get, context) => {
    await selectTwice(context);
    assertIncludes(
      await scrape(get),
      'mybatis_statements_seconds_count{id="books.one",outcome="SUCCESS"} 1',
      'mybatis_statements_seconds_count{id="books.bad",outcome="ERROR"} 1',
      'jdbc_connections_active{name="dataSource"} 0',
    );
    assert.equal((await get('/actuator/sql')).body.enabled, false);
  }));

test('with the monitor, its figures are served in their place', () => {
  const properties = {
    ...exposing('prometheus,sql'),
    ...database,
    'spring.datasource.druid.filter.stat.enabled': true,
  };
  return serve({ autoConfigurations, properties }, async (get, context) => {
    await selectTwice(context);
    await context.getBean(JdbcTemplate).execute('select 2');
    const text = await scrape(get);
    assertIncludes(
      text,
      'sql_statements_seconds_bucket{sql="select ?",le="+Inf"} 2',
      'errors_total{sql="select nope"} 1',
    );
    assert.doesNotMatch(text, /books\.one/);
    assert.equal((await get('/actuator/sql')).body.statements.find(({ sql }) => sql === 'select ?').count, 2);
  });
});

test('nothing is measured unless prometheus is exposed', () =>
  serve({ autoConfigurations, properties: database }, async (get, context) => {
    await get('/actuator/health');
    assert.deepEqual(context.getBean(SqlSessionFactory).configuration.interceptors, []);
    assert.deepEqual(context.getBean(MeterRegistry).getMetricsAsArray(), []);
  }));

test.run();
