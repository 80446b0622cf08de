import assert from 'node:assert/strict';
import { ClassPathXmlApplicationContext, Environment, MapPropertySource } from '@vernal/core';
import { DataSource, JdbcTemplate } from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { onEachDatabase } from '../../../support/databases.js';
import { assertFails, assertIncludes } from '../../../support/failures.js';
import { captureLogs } from '../../../support/logs.js';
import { runProject } from '../../../support/projects.js';
import { shopProject, wordMapper, wordXml } from './scan/shop-project.js';

const beans = (body) => `<beans xmlns="http://www.springframework.org/schema/beans"
  xmlns:p="http://www.springframework.org/schema/p" xmlns:tx="http://www.springframework.org/schema/tx"
  xmlns:context="http://www.springframework.org/schema/context">${body}</beans>`;
const MANAGER = 'org.springframework.jdbc.datasource.DataSourceTransactionManager';
const MEMORY = 'jdbc:sqlite::memory:';
const POOL = `<bean id="pool" class="org.apache.commons.dbcp.BasicDataSource" p:url="${MEMORY}"/>`;

const { root, run, load } = await shopProject({
  'src/main/app.ts': "@ImportResource('classpath:classic.xml') @SpringBootApplication() export class App {}",
  'src/com/shop/mapper/note-mapper.ts': '@Mapper() export class NoteMapper { add(body) { return affected(); } }',
  'src/com/shop/single/word-mapper.ts': wordMapper('WordMapper'),
  'src/com/shop/single/WordMapper.xml': wordXml('com.shop.single.WordMapper', 'word'),
  'src/notes.ts': `export class Notes { mapper;
      @Transactional() async add(body, fail) { await this.mapper.add(body); if (fail) throw new Error('undone'); } }
    export class NoteDao extends SqlSessionDaoSupport { all() { return this.getSqlSession().selectList('all'); } }`,
  'resources/sql/Note.xml': `<mapper namespace="com.shop.mapper.NoteMapper">
    <insert id="add">insert into note values (#{body})</insert>
    <select id="all" resultType="string">select body from note</select></mapper>`,
  'resources/jdbc.properties': 'jdbc.max=3\nmappers=com.shop.mapper',
  'resources/classic.xml': beans(`<context:property-placeholder location="classpath:jdbc.properties"/>
    <bean id="dataSource" class="\${pool}" destroy-method="close" primary="true">
      <property name="url" value="\${jdbc.url}"/><property name="maxActive" value="\${jdbc.max}"/>
      <property name="maxIdle" value="2"/><property name="validationQuery" value="select 1 from dual"/>
    </bean>
    <bean id="sqlSessionFactory" class="org.mybatis.spring.SqlSessionFactoryBean">
      <property name="dataSource" ref="dataSource"/><property name="mapperLocations" value="classpath*:sql/*.xml"/>
    </bean>
    <bean id="sqlSession" class="org.mybatis.spring.SqlSessionTemplate"><constructor-arg index="0" ref="sqlSessionFactory"/></bean>
    <bean id="batch" class="org.mybatis.spring.SqlSessionTemplate"><constructor-arg ref="sqlSessionFactory"/><constructor-arg value="BATCH"/></bean>
    <bean class="org.mybatis.spring.mapper.MapperScannerConfigurer">
      <property name="basePackage" value="\${mappers}"/><property name="sqlSessionFactoryBeanName" value="sqlSessionFactory"/>
      <property name="annotationClass" value="org.apache.ibatis.annotations.Mapper"/>
    </bean>
    <bean id="base" abstract="true" class="org.mybatis.spring.mapper.MapperFactoryBean" p:sqlSessionFactory-ref="sqlSessionFactory"/>
    <bean id="words" parent="base" p:mapperInterface="com.shop.single.WordMapper"/>
    <bean id="transactionManager" class="${MANAGER}"><constructor-arg>
      <bean class="org.springframework.jdbc.datasource.DriverManagerDataSource"><constructor-arg value="${MEMORY}"/></bean>
    </constructor-arg></bean>
    <bean id="txManager" class="${MANAGER}" p:dataSource-ref="dataSource"/>
    <tx:annotation-driven transaction-manager="\${manager:txManager}"/>
    <bean id="tx" class="org.springframework.transaction.support.TransactionTemplate" p:transactionManager-ref="txManager" p:isolationLevelName="ISOLATION_SERIALIZABLE"/>
    <bean id="jdbc" class="org.springframework.jdbc.core.JdbcTemplate" p:dataSource-ref="dataSource"/>
    <bean id="notes" class="./dist/notes.js#Notes" p:mapper-ref="noteMapper"/>
    <bean id="dao" class="./dist/notes.js#NoteDao" p:sqlSessionFactory-ref="sqlSessionFactory"/>`),
  'resources/pools.xml': beans(`
    <bean id="config" class="com.zaxxer.hikari.HikariConfig" p:jdbcUrl="\${jdbc.url}" p:maximumPoolSize="\${size:4}"/>
    <bean id="hikari" class="com.zaxxer.hikari.HikariDataSource" destroy-method="close"><constructor-arg ref="config"/></bean>
    <bean id="druid" class="com.alibaba.druid.pool.DruidDataSource" init-method="init" destroy-method="close"
      p:url="\${jdbc.url}" p:maxActive="5" p:filters="stat" p:removeAbandonedOnBorrow="true"/>`),
  'src/com/shop/model/row.ts': 'export class Row { fullName; }',
  'src/main.ts': `import { ClassPathXmlApplicationContext } from '@vernal/core';
    const context = await new ClassPathXmlApplicationContext('settings.xml').refresh();
    console.log(await context.getBean('session').selectOne('row'), await context.getBean('wordMapper').word());
    await context.close();`,
  'resources/Row.xml': `<mapper namespace="r"><select id="row" resultType="Row">select 'Ann' as full_name</select></mapper>`,
  'resources/settings.xml': beans(`${POOL}
    <bean id="factory" class="org.mybatis.spring.SqlSessionFactoryBean" p:dataSource-ref="pool" p:mapperLocations="Row.xml">
      <property name="configuration"><bean class="org.apache.ibatis.session.Configuration" p:mapUnderscoreToCamelCase="true"/></property>
      <property name="typeAliases"><list><value>com.shop.model.Row</value></list></property>
    </bean>
    <bean id="session" class="org.mybatis.spring.SqlSessionTemplate"><constructor-arg name="sqlSessionFactory" ref="factory"/></bean>
    <bean class="org.mybatis.spring.mapper.MapperScannerConfigurer" p:basePackage="com.shop.single" p:sqlSessionFactory-ref="factory"/>`),
  'resources/unread.xml': beans(`${POOL}
    <bean id="factory" class="org.mybatis.spring.SqlSessionFactoryBean" p:dataSource-ref="pool"/>
    <bean class="org.mybatis.spring.mapper.MapperFactoryBean" p:sqlSessionFactory-ref="factory" p:addToConfig="\${add}">
      <constructor-arg value="./dist/com/shop/single/word-mapper.js#WordMapper"/></bean>`),
  'resources/typo.xml': beans('<bean class="org.apache.commons.dbcp2.BasicDataSource" p:maxTotl="1"/>'),
  'resources/no-url.xml': beans('<bean id="pool" class="org.apache.commons.dbcp2.BasicDataSource"/>'),
  'resources/no-factory.xml': beans('<bean class="./dist/notes.js#NoteDao"/>'),
});

const bare = (file, properties = {}) =>
  new ClassPathXmlApplicationContext(file, {
    root,
    environment: new Environment([new MapPropertySource('test', properties)]),
  }).refresh();

onEachDatabase('Classic XML', (test, database) => {
  async function exercise(context) {
    const jdbc = context.getBean(JdbcTemplate);
    await jdbc.execute('create table note (body varchar(20))');
    await context.getBean('notes').add('kept');
    await assert.rejects(context.getBean('notes').add('lost', true), /undone/);
    await context.getBean('tx').execute(() => context.getBean('batch').insert('add', { body: 'batched' }));
    assert.deepEqual(await context.getBean('dao').all(), ['kept', 'batched']);
    assert.equal((await context.getBean('sqlSession').selectList('all')).length, 2);
    assert.equal(await context.getBean((await load('com/shop/single/word-mapper')).WordMapper).word(), 'word');
    await jdbc.execute('drop table note');
    const dataSource = context.getBean(DataSource);
    assert.equal(dataSource.poolStats().max, database.dialect === 'sqlite' ? 1 : 3);
    return dataSource;
  }

  test('works through @ImportResource', async () => {
    const dataSource = await run('main/app', exercise, [
      '--pool=org.apache.commons.dbcp.BasicDataSource',
      `--jdbc.url=${database.url}`,
    ]);
    await assert.rejects(dataSource.getConnection(), /closed/);
  });

  test('works in a bare context', async () => {
    const context = await bare('classic.xml', {
      pool: 'org.apache.commons.dbcp2.BasicDataSource',
      'jdbc.url': database.url,
    });
    const dataSource = await exercise(context).finally(() => context.close());
    await assert.rejects(dataSource.getConnection(), /closed/);
  });

  test("Hikari's and Druid's pools open, and what has no effect is named", async () => {
    const lines = captureLogs();
    const context = await bare('pools.xml', { 'jdbc.url': database.url });
    const sizes = ['hikari', 'druid'].map((name) => context.getBean(name).poolStats().max);
    await context.close();
    assert.deepEqual(sizes, database.dialect === 'sqlite' ? [1, 1] : [4, 5]);
    assertIncludes(lines.join('\n'), 'filters', 'removeAbandonedOnBorrow');
  });
});

test('a program of XML alone has its settings, aliases and mappers, and ends by itself', async () => {
  const { code, output } = await runProject(root);
  assertIncludes(output, "Row { fullName: 'Ann' } word");
  assert.equal(code, 0);
});

test('addToConfig decides whether the XML beside a mapper is read', async () => {
  await (await bare('unread.xml', { add: 'true' })).close();
  await assertFails(() => bare('unread.xml', { add: 'false' }), 'VERNAL_NO_SUCH_STATEMENT', 'WordMapper.word');
});

test('mistakes in classic XML are explained', async () => {
  await assertFails(() => bare('typo.xml'), 'VERNAL_BAD_BEAN_DEFINITION', "'maxTotal'?");
  await assertFails(() => bare('no-url.xml'), 'VERNAL_NO_DATABASE_URL', "'pool'");
  await assert.rejects(bare('pools.xml', { 'jdbc.url': MEMORY, size: 'lots' }), /maximum-?PoolSize|maximum-pool-size/);
  await assertFails(() => bare('no-factory.xml'), 'VERNAL_MYBATIS_MISSING_PROPERTY', 'NoteDao');
  const properties = { pool: 'org.apache.commons.dbcp.BasicDataSource', 'jdbc.url': MEMORY, manager: 'txManger' };
  await assertFails(() => bare('classic.xml', properties), 'VERNAL_NO_TRANSACTION_MANAGER', "'txManager'?");
});

test.run();
