import assert from 'node:assert/strict';
import { setTimeout } from 'node:timers/promises';
import { createDataSource, executeStatement } from '@vernal/starter-jdbc';
import { MybatisConfiguration, SqlSessionFactory } from '@vernal/starter-mybatis';

export function configure(body, options = {}) {
  const configuration = new MybatisConfiguration(options);
  configuration.addMapperXml(`<mapper namespace="t">${body}</mapper>`, 'T.xml');
  return configuration;
}

const KEY = {
  sqlite: 'integer primary key',
  mysql: 'int auto_increment primary key',
  postgresql: 'serial primary key',
};

/** Gives a suite two authors with books and one without, and an empty `note` table before each test. */
export function useLibrary(test, database) {
  const library = {
    dataSource: undefined,
    sql: async (text) => (await executeStatement(library.dataSource, text)).rows,
    factory: (configuration) => new SqlSessionFactory(configuration, library.dataSource),
    /** A connection may finish tidying up after it is released. */
    async assertAllReleased() {
      for (let tries = 0; tries < 500 && library.dataSource.poolStats().active > 0; tries++) await setTimeout(10);
      assert.equal(library.dataSource.poolStats().active, 0);
    },
    async inSession(configuration, work) {
      const session = library.factory(configuration).openSession(true);
      try {
        return await work(session);
      } finally {
        await session.close();
      }
    },
    /** The results of the statement `s`. */
    select: (body, options) => library.inSession(configure(body, options), (session) => session.selectList('t.s')),
  };
  test.before(async () => {
    library.dataSource = await createDataSource({ url: database.url });
    await library.sql('create table author (id int, full_name varchar(20), alive int)');
    await library.sql('create table book (id int, author_id int, title varchar(20), kind varchar(10))');
    await library.sql(`create table note (id ${KEY[database.dialect]}, body varchar(40) unique)`);
    await library.sql("insert into author values (1, 'Austen', 0), (2, 'Basho', 0), (3, null, 1)");
    await library.sql(
      "insert into book values (10, 1, 'Emma', 'novel'), (11, 2, 'Oku', 'verse'), (12, 1, 'Sanditon', null)",
    );
  });
  test.before.each(() => library.sql('delete from note'));
  test.after(() => library.dataSource.close());
  return library;
}
