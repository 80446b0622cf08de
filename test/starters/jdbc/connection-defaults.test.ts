import assert from 'node:assert/strict';
import { ClassPathXmlApplicationContext } from '@vernal/core';
import { createDataSource, DataSourceTransactionManager } from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { onEachServer, scratchDatabase } from '../../support/databases.js';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';
import { captureLogs } from '../../support/logs.js';
import { createProject } from '../../support/projects.js';
import { useDatabase, withProperties } from './fixture.js';

const logs = captureLogs();

test('a read-only SQLite file refuses writes, also after a read-only transaction', async () => {
  const url = `jdbc:sqlite:${tempFolder()}/shop.db`;
  await withProperties({ url }, (jdbc) => jdbc.execute('create table t (n int)'));
  await withProperties({ url, hikari: { readOnly: true, schema: 'x' } }, async (jdbc, dataSource) => {
    await new DataSourceTransactionManager(dataSource).execute({ readOnly: true }, () => jdbc.query('select * from t'));
    await assertFails(() => jdbc.update('insert into t values (1)'), 'VERNAL_READ_ONLY');
  });
  assertIncludes(logs.join(), 'schema has no effect');
});

test('an isolation level that does not exist is refused', () =>
  assertFails(
    () => createDataSource({ url: 'sqlite::memory:', transactionIsolation: 'TRANSACTION_READ_COMITTED' }),
    'VERNAL_BAD_POOL_SETTING',
    'READ_COMITTED',
  ));

test.run();

onEachServer("A pool's defaults", (test, database) => {
  const db = useDatabase(test, database);
  const mysql = database.dialect === 'mysql';
  const using = (settings, work) => withProperties({ url: database.url, ...settings }, work);

  test('the schema or catalog wins over the URL, in each spelling', async () => {
    const other = mysql ? await scratchDatabase(database) : undefined;
    const name = other ? new URL(other.url).pathname.slice(1) : 'North Side';
    if (!mysql) await db.jdbc.execute('create schema "North Side"');
    const url = database.url + (mysql ? '' : '?currentSchema=public');
    const current = (jdbc) => jdbc.queryForObject(mysql ? 'select database()' : 'select current_schema()');
    const [hikari, dbcp] = mysql ? ['catalog', 'defaultCatalog'] : ['schema', 'defaultSchema'];
    try {
      assert.equal(await using({ url, hikari: { [hikari]: name } }, current), name);
      assert.equal(await using({ url, dbcp2: { [dbcp]: name } }, current), name);
      assert.equal(await db.using({ [hikari]: name }, current), name);
    } finally {
      await other?.drop();
    }
  });

  test('the one that the Java driver ignores is named', async () => {
    const key = mysql ? 'schema' : 'catalog';
    await using({ hikari: { [key]: 'other' } }, (jdbc) => jdbc.query('select * from item'));
    assertIncludes(logs.join(), `${key} has no effect on ${database.url.split(':')[0]}`);
  });

  test('the isolation level holds unless a transaction has its own', async () => {
    const [level, number, own] = mysql
      ? ['READ_COMMITTED', 2, 'REPEATABLE_READ']
      : ['REPEATABLE_READ', 4, 'READ_COMMITTED'];
    for (const settings of [
      { hikari: { transactionIsolation: `TRANSACTION_${level}` } },
      { tomcat: { defaultTransactionIsolation: level } },
      { druid: { defaultTransactionIsolation: number } },
    ]) {
      await using(settings, async (jdbc, dataSource) => {
        const seesNewRow = (definition) =>
          new DataSourceTransactionManager(dataSource).execute(definition, async () => {
            const before = await jdbc.queryForObject('select count(*) from item');
            await db.dataSource.executeAutoCommit('insert into item (name) values (?)', [`n${before}`]);
            return (await jdbc.queryForObject('select count(*) from item')) > before;
          });
        assert.equal(await seesNewRow({}), level === 'READ_COMMITTED');
        assert.equal(await seesNewRow({ isolation: own }), own === 'READ_COMMITTED');
        assert.equal(await seesNewRow({}), level === 'READ_COMMITTED');
      });
    }
  });

  test('read-only refuses a write, in a transaction or not', async () => {
    for (const settings of [{ hikari: { readOnly: true } }, { druid: { defaultReadOnly: true } }]) {
      await using(settings, async (jdbc, dataSource) => {
        const write = () => jdbc.update('insert into item (name) values (?)', ['a']);
        await assertFails(write, 'VERNAL_READ_ONLY');
        await assertFails(() => new DataSourceTransactionManager(dataSource).execute({}, write), 'VERNAL_READ_ONLY');
        assert.deepEqual(await jdbc.query('select * from item'), []);
      });
    }
  });

  test('beans in XML take them too', async () => {
    const schemaProperty = mysql ? 'p:defaultCatalog' : 'p:defaultSchema';
    const pools = `<beans xmlns="http://www.springframework.org/schema/beans" xmlns:p="http://www.springframework.org/schema/p">
      <bean id="hikari" class="com.zaxxer.hikari.HikariDataSource" p:jdbcUrl="${database.url}" p:readOnly="true"/>
      <bean id="dbcp" class="org.apache.commons.dbcp2.BasicDataSource" p:url="${database.url}" ${schemaProperty}="information_schema"/>
    </beans>`;
    const root = await createProject({ 'resources/pools.xml': pools }, { dependencies: ['@vernal/starter-jdbc'] });
    const context = await new ClassPathXmlApplicationContext('pools.xml', { root }).refresh();
    try {
      await assertFails(() => context.getBean('hikari').executeAutoCommit('delete from item'), 'VERNAL_READ_ONLY');
      const { rows } = await context
        .getBean('dbcp')
        .executeAutoCommit(`select ${mysql ? 'database' : 'current_schema'}()`);
      assert.deepEqual(rows, [['information_schema']]);
    } finally {
      await context.close();
    }
  });
});
