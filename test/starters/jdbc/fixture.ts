import {
  createDataSource,
  DataSourceTransactionManager,
  JdbcTemplate,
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
  const db = {
    key: KEY[database.dialect],
    sleep: database.dialect === 'mysql' ? 'select sleep(?)' : 'select pg_sleep(?)',
    add: (name) => db.jdbc.update('insert into item (name) values (?)', [name]),
    names: () => db.jdbc.queryForList('select name from item order by name'),
    within: (definition, work) => new TransactionTemplate(db.manager, definition).execute(work),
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
  test.before.each(() => db.jdbc.update('delete from item'));
  test.after(() => db.dataSource.close());
  return db;
}

/** A loopback port on which nothing listens. */
export async function closedPort() {
  const server = net.createServer();
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}
