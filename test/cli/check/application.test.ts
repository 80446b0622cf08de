import assert from 'node:assert/strict';
import fs from 'node:fs';
import net from 'node:net';
import { createDataSource } from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { createProject } from '../../support/projects.js';
import { check, mapperXml } from '../run-vernal.js';

const main = (body = '') => `
  import { writeFileSync } from 'node:fs';
  import { SpringBootApplication } from '@vernal/autoconfigure';
  import * as core from '@vernal/core';
  import { JdbcTemplate } from '@vernal/starter-jdbc';
  import { Mapper, many } from '@vernal/starter-mybatis';
  @Mapper('Books') export class Books { all() { return many(); } }
  ${body}
  @SpringBootApplication() class App {}
  console.log('noise');
  await new core.SpringApplication(App).run();
  writeFileSync('after-run', '');`;
const books = (sql) => mapperXml('Books', `<select id="all" resultType="map">${sql}</select>`);
const project = (files) =>
  createProject(
    {
      'src/main.ts': main(),
      'resources/application.yml': 'mybatis.mapper-locations: classpath:Books.xml',
      'resources/Books.xml': books('select title from books'),
      'resources/schema.sql': 'create table books (title text);',
      ...files,
    },
    { dependencies: ['@vernal/starter-jdbc', '@vernal/starter-mybatis'] },
  );

test('reports binding errors, unknown keys, missing beans and broken mappers together', async () => {
  const cwd = await project({
    'src/main.ts': main(`
      @core.Component() @core.ConfigurationProperties('shop') export class Shop { pageSize = 20; title = ''; }
      class Clock {} class Mailer {}
      @core.Service() export class Orders { constructor(books: Books, clock: Clock, mailer: Mailer) {} }
      @core.Service() export class Till { constructor(orders: Orders) {} }
      @core.Service() export class Own { @core.Value('\${shops.count}') count: string; }`),
    'resources/application.yml': [
      'mybatis.mapper-locations: classpath:Books.xml',
      'shop.page-size: many',
      'shop.titel: x',
      'sprng.datasource.url: x',
      'mybatsi.reload: true',
      'shops.count: 1',
      'unrelated.key: 1',
      'logging.level.root: error',
    ].join('\n'),
    'resources/Books.xml': books('<include refid="nope"/>'),
  });
  const { code, found, findings } = await check(cwd);
  assert.equal(code, 1);
  assert.deepEqual(
    found.map((each) => each.replace(/^\w+\/main\.\w+:\d*/, 'main')).sort(),
    [
      'resources/application.yml:2 error BIND_FAILED',
      ...[3, 4, 5].map((line) => `resources/application.yml:${line} error UNKNOWN_KEY`),
      'resources/Books.xml:2 error NO_SUCH_FRAGMENT',
      'main error NO_SUCH_BEAN',
      'main error NO_SUCH_BEAN',
    ].sort(),
  );
  assert.match(findings.find(({ line }) => line === 4).message, /Did you mean 'spring\.datasource\.url'/);
});

test('uses an in-memory database with its schema, and takes profiles, variables and properties', async () => {
  const cwd = await project({
    'resources/application-next.yml': 'mybatis.mapper-locations: classpath:Next.xml',
    'resources/Next.xml': books('select isbn from books'),
  });
  const { code, found, statements } = await check(cwd);
  assert.deepEqual([code, found, statements.prepared], [0, [], 1]);
  const reports = await Promise.all([
    check(cwd, ['--profile', 'next']),
    check(cwd, [], { SPRING_PROFILES_ACTIVE: 'next' }),
    check(cwd, ['--', '--spring.profiles.active=next']),
  ]);
  for (const report of reports) assert.deepEqual(report.found, ['resources/Next.xml:2 error NO_SUCH_COLUMN']);
});

test('lets a bean check what it would read as it starts', async () => {
  const cwd = await project({
    'src/main.ts': main(`
      @core.Component() export class Late {
        constructor(private environment: core.Environment) {}
        [core.REHEARSE]() { core.bind(this.environment, 'late.port', core.Integer); }
      }`),
  });
  assert.deepEqual((await check(cwd, ['--', '--late.port=x'])).found, [': error BIND_FAILED']);
});

test('changes nothing', async () => {
  const cwd = await project({
    'src/main.ts': main(`
      @core.Component() export class Runner extends core.CommandLineRunner { run() { writeFileSync('ran', ''); } }
      @core.Component() export class Server extends core.SmartLifecycle { start() { writeFileSync('began', ''); } stop() {} }
      @core.Component() export class Seed {
        constructor(private jdbc: JdbcTemplate) {}
        @core.PostConstruct() seed() { return this.jdbc.update('create table seeded (id int)'); }
      }`),
  });
  const env = { SPRING_DATASOURCE_URL: 'jdbc:sqlite:shop.db?journal_mode=wal', SPRING_SQL_INIT_MODE: 'always' };
  const before = fs.readdirSync(cwd);
  const { code, found } = await check(cwd, [], env);
  assert.deepEqual([code, found], [0, [': note CHECK_RUNS_NO_SQL', ': note DATABASE_SKIPPED']]);
  assert.deepEqual(fs.readdirSync(cwd), before);

  const dataSource = await createDataSource({ url: `jdbc:sqlite:${cwd}/shop.db` });
  await dataSource.executeAutoCommit('create table other (id int)');
  await dataSource.close();
  const bytes = fs.readFileSync(`${cwd}/shop.db`);
  assert.equal((await check(cwd, [], env)).found[0], 'resources/Books.xml:2 error NO_SUCH_TABLE');
  assert.deepEqual(fs.readFileSync(`${cwd}/shop.db`), bytes);
});

test('says that it skipped a database that does not answer, without its password', async () => {
  const server = net.createServer((socket) => socket.destroy());
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `mysql://shop:hunter2@127.0.0.1:${(server.address() as net.AddressInfo).port}/shop`;
  const report = await check(await project({}), [], { SPRING_DATASOURCE_URL: url }).finally(() => server.close());
  assert.deepEqual([report.code, report.found], [0, [': note DATABASE_SKIPPED']]);
  assert.doesNotMatch(JSON.stringify(report), /hunter2/);
});

test('checks the server’s settings without listening', async () => {
  const source = `
    import { SpringBootApplication } from '@vernal/autoconfigure';
    import { SpringApplication } from '@vernal/core';
    import { GetMapping, RestController } from '@vernal/starter-web';
    @RestController() class Pages { @GetMapping('/') home() {} }
    @SpringBootApplication() class App {}
    await SpringApplication.run(App);`;
  const files = { 'src/main.ts': source, 'resources/application.yml': 'server:\n  port: many' };
  const report = await check(await createProject(files, { dependencies: ['@vernal/starter-web'] }));
  assert.deepEqual([report.code, report.found], [1, ['resources/application.yml:2 error BIND_FAILED']]);
});

test('finds the entry module by the start script or by --main', async () => {
  const cwd = await project({ 'src/idle.ts': 'export {};' });
  fs.renameSync(`${cwd}/dist/main.js`, `${cwd}/dist/shop.js`);
  assert.equal((await check(cwd)).error.code, 'VERNAL_NO_ENTRY_MODULE');
  assert.equal((await check(cwd, ['--main', 'dist/idle.js'])).error.code, 'VERNAL_NO_APPLICATION');
  const manifest = JSON.parse(fs.readFileSync(`${cwd}/package.json`, 'utf8'));
  const scripts = { start: 'node prepare.js && node --import ./trace.js dist/shop.js --debug' };
  fs.writeFileSync(`${cwd}/package.json`, JSON.stringify({ ...manifest, scripts }));
  assert.equal((await check(cwd)).statements.prepared, 1);
});

test.run();
