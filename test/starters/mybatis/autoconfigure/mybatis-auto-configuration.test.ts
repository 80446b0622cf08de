import assert from 'node:assert/strict';
import { test } from 'uvu';
import { assertIncludes } from '../../../support/failures.js';
import { createProject, runProject } from '../../../support/projects.js';

const IMPORTS = `import { Bean, SpringApplication } from '@vernal/core';
  import { SpringBootApplication } from '@vernal/autoconfigure';
  import * as mybatis from '@vernal/starter-mybatis';
  import { BookMapper } from './books/book-mapper.js';`;

const XML = `<mapper namespace="com.example.BookMapper">
  <resultMap id="book" type="Book"><id property="id" column="id"/><association property="shelf" javaType="com.example.Shelf" column="id" select="shelf"/></resultMap>
  <select id="all" resultMap="book">select id, full_title from \${table}</select>
  <select id="shelf" resultType="com.example.Shelf">select 'top' as name</select>
</mapper>`;

const FILES = {
  'src/books/book-mapper.ts': `import { Mapper, Select, many, one } from '@vernal/starter-mybatis';
    class Book { id; fullTitle; shelf; }
    @Mapper() export class BookMapper {
      all() { return many(Book); }
      @Select('select count(*) from book') count() { return one(Number); }
    }`,
  'src/model/shelf.ts': 'export class Shelf { name; }',
  'resources/schema.sql': "create table book (id int, full_title text); insert into book values (1, 'Emma');",
  'resources/mappers/deep/BookMapper.xml': XML,
  'resources/application.yml': `mybatis:
  type-aliases-package: model
  configuration-properties: { table: book }
  configuration: { map-underscore-to-camel-case: true, log-impl: org.example.Log }`,
};

const main = (report, beans = '') => `${IMPORTS}
  @SpringBootApplication() class App { ${beans} }
  const context = await new SpringApplication(App).run();
  console.log(${report});
  await context.close();`;

const dependencies = ['@vernal/starter-jdbc', '@vernal/starter-mybatis'];
const project = (files) => createProject({ ...FILES, ...files }, { dependencies });
const standard = await project({ 'src/main.ts': main('await context.getBean(BookMapper).all()') });

async function outputOf(folder, code, options) {
  const result = await runProject(await folder, options);
  assert.equal(result.code, code, result.output);
  return result.output;
}

test('mapper classes become beans, with their files, settings and classes', async () => {
  const output = await outputOf(standard, 0);
  assertIncludes(output, "Book { id: 1, fullTitle: 'Emma', shelf: Shelf { name: 'top' } }", /no effect: logImpl/);
  assert.doesNotMatch(output, /SqlSessionTemplate|No mapper file/);
});

test('a wrong setting, a refused one and a location that matches nothing are each named', async () => {
  const failure = (argument) => outputOf(standard, 1, { args: [`--mybatis.${argument}`] });
  assertIncludes(
    await failure('configuration.call-setter-on-nulls=true'),
    'call-setter-on-nulls',
    "'callSettersOnNulls'?",
  );
  assertIncludes(await failure('config-location=classpath:c.xml'), 'config-location', 'together with');
  assertIncludes(await failure('mapper-locations=classpath:sql/*.xml'), 'No mapper file matches', 'BookMapper.all');
});

test("a config file's package finds the application's classes", async () => {
  const folder = project({
    'src/main.ts': main('await context.getBean(BookMapper).all()'),
    'resources/application.yml': 'mybatis.config-location: c.xml',
    'resources/c.xml': `<configuration><properties><property name="table" value="book"/></properties>
      <typeAliases><package name="model"/></typeAliases></configuration>`,
  });
  assertIncludes(await outputOf(folder, 0), "Shelf { name: 'top' }");
});

test('what only looks like an extension or a mapper is named', async () => {
  const folder = project({
    'src/main.ts': main("'started'"),
    'src/parts.ts': `import { Component } from '@vernal/core';
      import { Interceptor, Select, one } from '@vernal/starter-mybatis';
      @Component() export class Idle { statement({ proceed }) { return proceed(); } }
      @Component() export class Money { toDatabase() {} fromDatabase() {} }
      @Component() export class Working extends Interceptor { query({ proceed }) { return proceed(); } }
      @Component() export class Search { query() {} }
      export class Sums { @Select('select 1') next() { return one(Number); } }`,
  });
  const output = await outputOf(folder, 0);
  assertIncludes(output, /Idle.*extend Interceptor/, /Money.*extend TypeHandler/, /Sums.*Add @Mapper/);
  assert.doesNotMatch(output, /Working|Search/);
});

test('the mistakes of two factories that are built by hand are reported together', async () => {
  const mapper = (name) => `import { Mapper, many } from '@vernal/starter-mybatis';
    @Mapper() export class ${name} { all() { return many(); } }`;
  const factory = (name) => `@Bean() ${name}(dataSource: DataSource): SqlSessionFactory {
    return new SqlSessionFactoryBean({ dataSource, mapperLocations: '${name}.xml' }).getObject() as SqlSessionFactory; }`;
  const folder = createProject(
    {
      'src/a/a.ts': mapper('A'),
      'src/b/b.ts': mapper('B'),
      'resources/first.xml': '<mapper namespace="A"><select id="all"></mapper>',
      'resources/second.xml': '<mapper namespace="B"><select id="all" resultMap="absent">select 1</select></mapper>',
      'src/main.ts': `import { Bean, SpringApplication } from '@vernal/core';
        import { SpringBootApplication } from '@vernal/autoconfigure';
        import { DataSource } from '@vernal/starter-jdbc';
        import { MapperScan, SqlSessionFactory, SqlSessionFactoryBean } from '@vernal/starter-mybatis';
        @MapperScan({ basePackages: 'a', sqlSessionFactoryRef: 'first' })
        @MapperScan({ basePackages: 'b', sqlSessionFactoryRef: 'second' })
        @SpringBootApplication() class App { ${factory('first')} ${factory('second')} }
        await new SpringApplication(App).run();`,
    },
    { dependencies },
  );
  assertIncludes(await outputOf(folder, 1), 'first.xml', 'second.xml');
});

test('config-location gives the settings, properties and mappers', async () => {
  const folder = project({
    'src/main.ts': main('await context.getBean(BookMapper).all()'),
    'resources/application.yml': 'mybatis.config-location: classpath:mybatis/config.xml',
    'resources/mybatis/config.xml': `<configuration><properties><property name="table" value="book"/></properties>
      <settings><setting name="mapUnderscoreToCamelCase" value="true"/></settings>
      <mappers><mapper resource="mappers/deep/BookMapper.xml"/></mappers></configuration>`,
  });
  assertIncludes(await outputOf(folder, 0), "fullTitle: 'Emma'");
});

test('broken files and methods fail the start together', async () => {
  const folder = project({
    'src/main.ts': main("'started'"),
    'src/other-mapper.ts': `import { Mapper, affected } from '@vernal/starter-mybatis';
      @Mapper() export class OtherMapper { insert() { return affected(); } }`,
    'resources/mappers/deep/BookMapper.xml': XML.replace('resultMap="book"', 'resultMap="bok"'),
    'resources/mapper/Third.xml': '<mapper namespace="third">\n<selct id="a"/></mapper>',
  });
  const expected = ['3 problems', /BookMapper.xml:3: .*'book'\?/, /Third.xml:2: .*'select'\?/, 'OtherMapper.insert'];
  assertIncludes(await outputOf(folder, 1), 'VERNAL_BROKEN_MAPPERS', ...expected);
});

const NAMES = `JSON.stringify([mybatis.SqlSessionFactory, mybatis.SqlSessionTemplate, BookMapper]
  .map((type) => context.getBeanNamesForType(type).join())), await context.getBean(BookMapper).count()`;

test("the scanner backs off before the application's own mapper bean", async () => {
  const beans = `@Bean({ type: mybatis.MapperFactoryBean, objectType: BookMapper })
    books(sqlSessionFactory: mybatis.SqlSessionFactory) {
      return new mybatis.MapperFactoryBean({ mapperInterface: BookMapper, sqlSessionFactory });
    }`;
  const output = await outputOf(project({ 'src/main.ts': main(NAMES, beans) }), 0);
  assertIncludes(output, '["sqlSessionFactory","sqlSessionTemplate","books"] 1');
});

test.run();
