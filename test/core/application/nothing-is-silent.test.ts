import assert from 'node:assert/strict';
import { test } from 'uvu';
import os from 'node:os';
import { loadEnvironment, VernalError } from '@vernal/core';
import { getLogger } from '@vernal/core/support';
import { tempFolder } from '../../support/folders.js';
import { captureLogs } from '../../support/logs.js';
import { createProject, runProject, startNode } from '../../support/projects.js';

const application = (options = '') => `import { SpringBootApplication } from '@vernal/autoconfigure';
  @SpringBootApplication(${options}) export class App {}`;
const entry = (word, imports = '') => `import { SpringApplication } from '@vernal/core';
  import { App } from './app.js'; ${imports}
  await (await new SpringApplication(App).run()).close();
  console.log('${word}');`;
const service = (name, body, imports = '') => `import { Service } from '@vernal/core'; ${imports}
  @Service() export class ${name} { ${body} }`;
const start = async (files, dependencies = []) =>
  runProject(
    await createProject({ 'src/app.ts': application(), 'src/main.ts': entry('done'), ...files }, { dependencies }),
  );
const load = (text) => loadEnvironment({ cwd: tempFolder({ 'application.yml': text }), env: {} });
const JDBC = ['@vernal/starter-jdbc'];

test('names unread keys once, and spares those that are read, switched off or not ours', async () => {
  const keys = [
    'spring.aplication.name',
    'pagehelper.reasonable',
    'spring.main.baner-mode',
    'spring.application.name',
    'spring.flyway.table',
    'shop.size',
  ];
  const text = [...keys.map((key) => `${key}: x`), 'spring.flyway.enabled: false'].join('\n');
  const { code, output } = await start({ 'resources/application.yml': text }, JDBC);
  assert.equal(code, 0, output);
  assert.match(output, /aplication\.name \(.*yml:1\)\. Did you mean 'spring\.application\.name'\?\n +pagehelper/);
  assert.equal(output.match(/baner-mode \(/g).length, 1);
  assert.doesNotMatch(output, /yml:[4-7]/);
});

test('refuses memory when a database is named under a wrong key', async () => {
  for (const key of ['spring.datasorce.url', 'datasource.url', 'spring.datasource.dynamic.master.url']) {
    const { code, output } = await start({ 'resources/application.yml': `${key}: jdbc:sqlite:secret.db` }, JDBC);
    assert.equal(code, 1);
    assert.ok(output.includes('VERNAL_NO_DATABASE_URL') && output.includes(key) && !output.includes('secret'), output);
  }
});

test('names files that were probably meant, empty scans and hooks of NestJS', async () => {
  const { output } = await start(
    {
      'resources/application.xml': '<properties/>',
      'resources/Application-dev.YML': 'a: 1',
      'resources/Schema.SQL': 'select 1;',
      'src/application.yml': 'a: 1',
      'src/app.ts': application("{ scanBasePackages: ['.', 'nowhere'] }"),
      'src/cache.ts': service('Cache', 'onModuleInit() {}'),
    },
    JDBC,
  );
  assert.match(output, /application\.xml: this file is not read/);
  assert.match(output, /Move it to resources\/application\.yml/);
  assert.match(output, /no classes in nowhere\./);
  assert.match(output, /onModuleInit\(\).*@PostConstruct/);
  if (process.platform === 'linux')
    assert.match(output, /Rename it to application-dev\.yml[^]*Rename it to schema\.sql/);
});

test('a scan does not run another entry module', async () => {
  const { code, output } = await start({ 'src/seed.ts': entry('seeded') });
  assert.equal(code, 0, output);
  assert.equal(output.match(/Started App/g).length, 1);
  assert.doesNotMatch(output, /seeded/);
});

test('explains a cycle that the entry module imports', async () => {
  const { output } = await start({
    'src/a.ts': service('A', 'constructor(b: B) {}', "import { B } from './b.js';") + 'export const used = B;',
    'src/b.ts': "import { A } from './a.js'; export class B extends A {}",
    'src/main.ts': entry('done', "import './a.js';"),
  });
  assert.match(output, /VERNAL_IMPORT_CYCLE/);
});

test("placeholders know Java's system properties", async () => {
  assert.equal((await load('a: ${user.home}/x')).getProperty('a'), `${os.homedir()}/x`);
});

test('explains Maven tokens and no-break spaces', async () => {
  const lines = captureLogs();
  for (const value of ['@stage@', "'@stage@'"]) {
    await assert.rejects(load(`spring.profiles.active: ${value}`), { action: /No build fills it in/ });
  }
  await load('a:\n\u00a0\u00a0b: 1');
  assert.match(lines.at(-1), /application\.yml:2: a no-break/);
});

test('a logged error shows its action', () => {
  const lines = captureLogs();
  getLogger('shop').error('Failed', { err: new VernalError('SHOP', 'No stock.', { action: 'Order more.' }) });
  assert.match(lines[0], /Action: Order more\./);
});

test('a YAML file within the size limit does not exhaust the heap', async () => {
  for (const text of [`a: [${'1,'.repeat(1_400_000)}]`, '---\n'.repeat(700_000), `a: [${','.repeat(490_000)}]`]) {
    const options = JSON.stringify({ cwd: tempFolder({ 'application.yml': text }) });
    const script = `import('@vernal/core').then((core) => core.loadEnvironment(${options})).catch((e) => console.log(e.code))`;
    const { output } = await startNode(['--max-old-space-size=512', '-e', script], { cwd: import.meta.dirname }).exited;
    assert.match(output, /^VERNAL_(CONFIG_TOO_LARGE|BAD_YAML)/);
  }
});

test.run();
