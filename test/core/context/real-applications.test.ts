import assert from 'node:assert/strict';
import { test } from 'uvu';
import fs from 'node:fs';
import path from 'node:path';
import { assertIncludes } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';
import { CHECKOUT, createProject, linkPackages, runProject, startNode } from '../../support/projects.js';

const CORE = `import { Autowired, Component, ComponentScan, Import, Inject, Repository, Service, SpringApplication, defineAnnotation, type Ref } from '@vernal/core';\n`;
const main = (decorators = '@ComponentScan()', before = '') => `${CORE}${before}
  ${decorators} class App {}
  SpringApplication.run(App).then((context) => console.log('beans:', context.getBeanDefinitionNames().filter((name) => !/^(app|spring.*)$/.test(name)).sort().join() + '.'));`;
const service = (name) => `${CORE}@Service() class ${name} {}`;
const tsx = (cwd) => startNode([path.join(CHECKOUT, 'node_modules/tsx/dist/cli.mjs'), 'src/main.ts'], { cwd }).exited;

async function prints(exited, code, ...expected) {
  const result = await exited;
  assertIncludes(result.output, ...expected);
  assert.equal(result.code, code, result.output);
}

test('scans take dots, slashes and each kind of filter', async () => {
  const folder = await createProject({
    'src/main.ts': main(
      `@ComponentScan({ basePackages: ['com.shop.a', 'com/shop/b'], includeFilters: [{ assignableTo: Base }], excludeFilters: [{ annotation: Repository }, { pattern: /^Old/ }, (type) => type.name === 'Odd'] })`,
      `import { Base } from './base.js';`,
    ),
    'src/base.ts': 'export class Base {}',
    'src/com/shop/a/a.ts': `${service('A')} @Repository() class Store {} @Service() class OldA {} @Service() class Odd {}`,
    'src/com/shop/b/deep/b.ts': `import { Base } from '../../../../base.js'; export class B extends Base {} export class Plain {}`,
    'src/com/shop/c/c.ts': service('C'),
  });
  await prints(runProject(folder), 0, 'beans: a,b.');
});

test('a package brings a composed decorator and a scan of its own', async () => {
  const folder = await createProject({
    'node_modules/jobs/package.json': '{ "name": "jobs", "type": "module", "main": "dist/index.js" }',
    'node_modules/jobs/src/index.ts': `${CORE}
      export const UseCase = () => (type) => { Service()(type); };
      export const Job = defineAnnotation('Job');
      class Registrar { async registerBeanDefinitions(from, registry, { scanner }) {
        for (const type of await scanner.scan({ from, basePackages: JobScan.valuesOn(from) }))
          if (Job.valuesOn(type).length) registry.registerBeanDefinition('job' + type.name, { type });
      } }
      export const JobScan = defineAnnotation('JobScan', { composes: () => [Import(Registrar)] });`,
    'src/main.ts': main(`@ComponentScan() @JobScan('night')`, `import { JobScan } from 'jobs';`),
    'src/night/a.ts': `import { Job, UseCase } from 'jobs'; @Job() class A {} @UseCase() class B {}`,
  });
  await prints(runProject(folder), 0, 'beans: b,jobA.');
});

test('an import cycle shows the lazy-token form, which works', async () => {
  const cycle = (field) =>
    createProject({
      'src/main.ts': main(),
      'src/a.ts': `${CORE}import { B } from './b.js'; @Service() export class A { ${field('B')} }`,
      'src/b.ts': `${CORE}import { A } from './a.js'; @Service() export class B { ${field('A')} }`,
    });
  await prints(
    runProject(await cycle((type) => `@Autowired() other!: ${type};`)),
    1,
    'import cycle',
    '@Autowired(() => ',
  );
  const lazy = await cycle((type) => `@Autowired(() => ${type}) other!: Ref<${type}>;`);
  await prints(runProject(lazy, { args: ['--spring.main.allow-circular-references=true'] }), 0, 'beans: a,b.');
});

for (const type of ['module', 'commonjs']) {
  test(`tsx (${type}) works with explicit tokens, and says so without`, async () => {
    const run = (parameter) => {
      const folder = tempFolder({
        'package.json': JSON.stringify({ type }),
        'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
        'src/main.ts': main(),
        'src/a.ts': `${CORE}@Service() export class A {}`,
        'src/b.ts': `${CORE}import { A } from './a.js'; @Service() class B { constructor(${parameter}) { console.log('got', a instanceof A); } }`,
      });
      linkPackages(folder, ['@vernal/core']);
      return tsx(folder);
    };
    await Promise.all([
      prints(run('@Inject(A) a: A'), 0, 'got true', 'beans: a,b.'),
      prints(run('a: A'), 1, 'no decorator metadata', '@Inject('),
    ]);
  });
}

test('standard decorators get their message', async () => {
  const folder = await createProject(
    { 'src/main.ts': main() },
    { compilerOptions: { experimentalDecorators: false, emitDecoratorMetadata: false } },
  );
  await prints(runProject(folder), 1, 'standard (TC39) decorator', 'experimentalDecorators');
});

test('a failed start exits although a timer and a server are open', async () => {
  const folder = await createProject({
    'src/main.ts': main(),
    'src/a.ts': `${CORE}import net from 'node:net';
      @Service() class A { constructor() { setInterval(() => {}, 1000); net.createServer().listen(0, '127.0.0.1'); } }
      @Service() class B { constructor() { throw new Error('no stock'); } }`,
  });
  await prints(runProject(folder), 1, 'no stock');
});

test('scanning survives spaces, symlinks and a main file without its extension', async () => {
  const folder = await createProject({
    'my app/src/main.ts': main(),
    'my app/src/a b/a.ts': service('A'),
    'shared/src/b.ts': service('B'),
  });
  fs.symlinkSync(path.join(folder, 'shared/dist'), path.join(folder, 'my app/dist/linked'), 'junction');
  fs.symlinkSync(path.join(folder, 'my app'), path.join(folder, 'current'), 'junction');
  await prints(startNode(['current/dist/main'], { cwd: folder }).exited, 0, 'beans: a,b.');
});

test('a main class at the package root leaves tools and dependencies alone', async () => {
  const trap = 'throw new Error("imported");';
  const folder = await createProject({
    'src/main.ts': main(),
    'src/a.ts': service('A'),
    'eslint.config.js': trap,
    'test/a.js': trap,
    'node_modules/x/index.js': trap,
  });
  fs.renameSync(path.join(folder, 'dist/main.js'), path.join(folder, 'main.js'));
  await prints(startNode(['main.js'], { cwd: folder }).exited, 0, 'beans: a.');
});

test('__decorate may come from another module', async () => {
  const folder = await createProject(
    {
      'node_modules/tslib/package.json': '{ "name": "tslib", "type": "module", "main": "index.js" }',
      'node_modules/tslib/index.js':
        'export function __decorate(decorators, target) { return Reflect.decorate(decorators, target); }',
      'src/main.ts': main(),
      'src/a.ts': service('A'),
    },
    { compilerOptions: { importHelpers: true } },
  );
  await prints(runProject(folder), 0, 'beans: a.');
});

test('an entry without its extension may start the application from another module', async () => {
  const folder = await createProject({
    'src/main.ts': `import { start } from './app.js'; await start();`,
    'src/app.ts': `${CORE}@ComponentScan() class App {}
      export async function start() { await new Promise(setImmediate); await SpringApplication.run(App); console.log('running'); }`,
  });
  await prints(startNode(['dist/main'], { cwd: folder }).exited, 0, 'running');
});

test.run();
