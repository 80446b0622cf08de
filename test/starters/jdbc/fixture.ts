import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { Bean, bind, Configuration, Environment, MapPropertySource } from '@vernal/core';
import {
  createDataSource,
  DataSourceProperties,
  DataSourceTransactionManager,
  JdbcTemplate,
  openDataSource,
  TransactionTemplate,
} from '@vernal/starter-jdbc';
import net from 'node:net';

const KEY = {
  sqlite: 'integer primary key',
  mysql: 'int auto_increment primary key',
  postgresql: 'serial primary key',
};

/** Gives a suite a data source and a table `item (id, name)`, which is emptied before each test. */
export function useDatabase(test, database, options = {}) {
  const mysql = database.dialect === 'mysql';
  const db = {
    key: KEY[database.dialect],
    sleep: database.dialect === 'mysql' ? 'select sleep(?)' : 'select pg_sleep(?)',
    add: (name) => db.jdbc.update('insert into item (name) values (?)', [name]),
    names: () => db.jdbc.queryForList('select name from item order by name'),
    within: (definition, work) => new TransactionTemplate(db.manager, definition).execute(work),
    connectionId: (jdbc) => jdbc.queryForObject(mysql ? 'select connection_id()' : 'select pg_backend_pid()'),
    /** Ends a connection to the suite's own database, unless it has already gone. */
    kill: (id) =>
      db.jdbc
        .execute(mysql ? `kill ${id}` : `select pg_terminate_backend(${id})`)
        .catch((error) => assert.equal(error.vendorCode, 'ER_NO_SUCH_THREAD')),
    /** The ids of the other connections to the suite's own database. */
    others: () =>
      db.jdbc.queryForList(
        mysql
          ? 'select id from information_schema.processlist where db = database() and id <> connection_id()'
          : `select pid from pg_stat_activity
              where datname = current_database() and backend_type = 'client backend' and pid <> pg_backend_pid()`,
      ),
    async untilOthers(count) {
      for (let tries = 0; tries < 500 && (await db.others()).length !== count; tries++) await sleep(10);
      assert.equal((await db.others()).length, count);
    },
    /** Runs work on a second data source with other options. */
    async using({ query = '', ...more }, work) {
      const dataSource = await createDataSource({ url: database.url + query, ...more });
      try {
        return await work(new JdbcTemplate(dataSource), dataSource);
      } finally {
        await dataSource.close();
      }
    },
  };
  test.before(async () => {
    db.dataSource = await createDataSource({ url: database.url, ...options });
    db.jdbc = new JdbcTemplate(db.dataSource);
    db.manager = new DataSourceTransactionManager(db.dataSource);
    await db.jdbc.update(`create table item (id ${db.key}, name varchar(40) not null unique)`);
  });
  // Until InnoDB purges a deleted name, inserting it again locks the gap beside it, and other connections wait.
  test.before.each(() => db.jdbc.update(mysql ? 'truncate table item' : 'delete from item'));
  test.after(() => db.dataSource.close());
  return db;
}

/** Runs a context in which the beans' transactions are on this data source. */
export function withBeans(dataSource, beans, use) {
  @Configuration()
  class Transactions {
    @Bean()
    transactionManager(): DataSourceTransactionManager {
      return new DataSourceTransactionManager(dataSource);
    }
  }
  return new ApplicationContextRunner({ configurations: [Transactions, ...beans] }).run(use);
}

/** Runs work on what these keys under `spring.datasource` open. */
export async function withProperties(datasource, work) {
  const environment = new Environment([new MapPropertySource('test', { spring: { datasource } })]);
  const properties = bind(environment, 'spring.datasource', DataSourceProperties);
  const dataSource = await openDataSource(properties, { environment, root: process.cwd() });
  try {
    return await work(new JdbcTemplate(dataSource), dataSource);
  } finally {
    await dataSource.close();
  }
}

/** A loopback port on which nothing listens. */
export async function closedPort() {
  const server = net.createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
