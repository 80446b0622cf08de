import assert from 'node:assert/strict';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { Bean, Configuration } from '@vernal/core';
import { createDataSource, DataSourceAutoConfiguration } from '@vernal/starter-jdbc';
import {
  many,
  Mapper,
  MapperFactoryBean,
  MybatisAutoConfiguration,
  MybatisConfiguration,
  one,
  Result,
  Select,
  SqlSessionFactory,
} from '@vernal/starter-mybatis';
import { test } from 'uvu';
import { assertFails, assertIncludes } from '../../../support/failures.js';
import { captureLogs } from '../../../support/logs.js';

class Shelf {
  jars: string[] = [];
}

function shelvesUsing(namespace: string) {
  @Mapper()
  class ShelfMapper {
    @Select('select 1 as id')
    @Result({ property: 'jars', column: 'id', many: { select: `${namespace}.all` } })
    find() {
      return one(Shelf);
    }
  }
  return ShelfMapper;
}

function jarsOf(namespace: string, fruit: string) {
  @Mapper(namespace)
  class JarMapper {
    @Select(`select '${fruit}'`)
    all() {
      return many(String);
    }
  }
  return JarMapper;
}

function beanOf(name: string, mapperInterface) {
  @Configuration(`${name}Configuration`)
  class Mappers {
    @Bean({ name, objectType: mapperInterface })
    mapper(sqlSessionFactory: SqlSessionFactory): MapperFactoryBean {
      return new MapperFactoryBean({ mapperInterface, sqlSessionFactory });
    }
  }
  return Mappers;
}

function jarsInContext(shelves, ...others) {
  const runner = new ApplicationContextRunner({
    autoConfigurations: [DataSourceAutoConfiguration, MybatisAutoConfiguration],
    configurations: [shelves, ...others].map((type, at) => beanOf(`mapper${at}`, type)),
  });
  return runner.run(async (context) => (await context.getBean<{ find(): Promise<Shelf> }>('mapper0').find()).jars);
}

test('each context follows a name to its own mapper', async () => {
  const [shelves, plums, figs] = [shelvesUsing('Twins'), jarsOf('Twins', 'plum'), jarsOf('Twins', 'fig')];
  assert.deepEqual(await jarsInContext(shelves, plums), ['plum']);
  assert.deepEqual(await jarsInContext(shelves, figs), ['fig']);
});

test('a mapper that is only imported is used with a warning, unless it has a namesake', async () => {
  const logs = captureLogs();
  const shelves = shelvesUsing('Elsewhere');
  jarsOf('Elsewhere', 'plum');
  assert.deepEqual(await jarsInContext(shelves), ['plum']);
  assertIncludes(logs.join(), /JarMapper.*is not a mapper of this context/);
  jarsOf('Elsewhere', 'fig');
  await assertFails(() => jarsInContext(shelves), 'VERNAL_NO_SUCH_STATEMENT', 'Elsewhere.all');
});

test('without a context, a mapper that is loaded need not be asked for first', async () => {
  jarsOf('Alone', 'pear');
  const dataSource = await createDataSource({ url: 'jdbc:sqlite::memory:' });
  const session = new SqlSessionFactory(new MybatisConfiguration(), dataSource).openSession();
  try {
    assert.deepEqual((await session.getMapper(shelvesUsing('Alone')).find()).jars, ['pear']);
  } finally {
    await session.close();
    await dataSource.close();
  }
});

test.run();
