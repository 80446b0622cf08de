import assert from 'node:assert/strict';
import * as core from '@vernal/core';
import { configureLogging } from '@vernal/core/support';
import { test } from 'uvu';
import { assertIncludes } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';
import { captureLogs } from '../../support/logs.js';
import { createProject, runProject } from '../../support/projects.js';

const { Bean, Component, Configuration, ConfigurationProperties, Order, SpringApplication } = core;

@Configuration()
class App {}

let lines;
let heard;
test.before.each(() => void ((lines = captureLogs()), (heard = [])));
test.after.each(() => configureLogging({}));

function run(classes, defaultProperties = {}, files = {}) {
  const listeners = [{ onApplicationEvent: (event) => heard.push(event.state ?? event.constructor.name) }];
  const options = { cwd: tempFolder(files), env: {}, defaultProperties, listeners };
  return new SpringApplication([App, ...classes], options).run([]);
}

const BEFORE_REFRESH = [
  'ApplicationStartingEvent',
  'ApplicationEnvironmentPreparedEvent',
  'ApplicationContextInitializedEvent',
  'ApplicationPreparedEvent',
];
const STARTED = [...BEFORE_REFRESH, 'ContextRefreshedEvent', 'ApplicationStartedEvent', 'CORRECT'];
const CLOSED = ['REFUSING_TRAFFIC', 'ContextClosedEvent'];

test('events and runners of both kinds come in order', async () => {
  @Component()
  @Order(2)
  class Second extends core.ApplicationRunner {
    run() {
      heard.push('second');
    }
  }
  @Component()
  @Order(1)
  class First extends core.CommandLineRunner {
    async run() {
      heard.push(await 'first');
    }
  }
  const context = await run([Second, First]);
  const availability = context.getBean(core.ApplicationAvailability);
  assert.deepEqual([availability.livenessState, availability.readinessState], ['CORRECT', 'ACCEPTING_TRAFFIC']);
  await context.close();
  assert.equal(availability.readinessState, 'REFUSING_TRAFFIC');
  assert.deepEqual(heard, [...STARTED, 'first', 'second', 'ApplicationReadyEvent', 'ACCEPTING_TRAFFIC', ...CLOSED]);
  assert.equal(lines[0], ':: Vernal ::\n');
});

test('a runner that only implements its class is warned of, unless a bean uses it', async () => {
  @Component()
  class SeedRunner {
    run() {}
  }
  @Component()
  class JobRunner {
    run() {}
  }
  @Component()
  class Jobs {
    constructor(runner: JobRunner) {}
  }
  await (await run([SeedRunner, JobRunner, Jobs])).close();
  assert.deepEqual(
    lines.flatMap((line) => /(\w+) \(.* is not run/.exec(line)?.[1] ?? []),
    ['SeedRunner'],
  );
});

test('a failing runner is named, and the application is never ready', async () => {
  @Component()
  class Broken extends core.CommandLineRunner {
    run() {
      throw new Error('no stock');
    }
  }
  await assert.rejects(run([Broken]), /no stock/);
  assert.deepEqual(heard, [...STARTED, 'ApplicationFailedEvent', ...CLOSED]);
  assertIncludes(lines.join(''), "The runner 'broken' failed: no stock");
});

test('exit asks even lazy beans for their code', async () => {
  @Component()
  class Outcome {
    constructor() {
      heard.push('created');
    }
    getExitCode() {
      return 3;
    }
  }
  const context = await run([Outcome], { 'spring.main': { 'lazy-initialization': true, 'banner-mode': 'off' } });
  assert.ok(!heard.includes('created'));
  assert.equal(await SpringApplication.exit(context, { getExitCode: () => 0 }), 3);
  assert.deepEqual(heard.slice(-4), ['created', 'ExitCodeEvent', ...CLOSED]);
  assert.doesNotMatch(lines.join(''), /:: Vernal/);
});

test('the binding errors of classes and @Bean methods share one report', async () => {
  @ConfigurationProperties('shop')
  class Shop {
    size = 1;
  }
  class Lock {
    password = 0;
  }
  @Configuration()
  class Locks {
    @Bean() @ConfigurationProperties('lock') lock(): Lock {
      return new Lock();
    }
  }
  await assert.rejects(run([Shop, Locks], {}, { 'application.yml': 'shop.size: many\nlock.password: hunter2' }));
  assertIncludes(lines.join(''), 'shop.size = "many" (application.yml:1)', 'lock.password', 'application.yml:2');
  assert.doesNotMatch(lines.join(''), /hunter2/);
  assert.deepEqual(heard, [...BEFORE_REFRESH, 'ApplicationFailedEvent']);
});

test('classes that share a prefix warn once, and only of what neither binds', async () => {
  @ConfigurationProperties('shop')
  class Paging {
    size = 1;
  }
  @ConfigurationProperties('shop')
  class Naming {
    title = '';
  }
  await (await run([Paging, Naming], { shop: { size: 2, title: 'a', sise: 3 } })).close();
  const warnings = lines.filter((line) => line.includes('WARN'));
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /shop\.sise.*size/);
});

test("a logger's own level overrides its group's", async () => {
  const logging = { level: { b: 'ERROR', both: 'DEBUG' }, group: { both: 'a, b' } };
  await (await run([], { logging })).close();
  assert.deepEqual(
    ['a.x', 'b', 'c'].map((name) => core.getLogger(name).isEnabled('debug')),
    [true, false, false],
  );
});

test('an on-profile document that names active profiles gets a warning', async () => {
  const yaml = 'spring.profiles.active: a\n---\nspring.config.activate.on-profile: a\nspring.profiles.active: b';
  const context = await run([], {}, { 'application.yml': yaml });
  await context.close();
  assert.deepEqual(context.environment.activeProfiles, ['a']);
  assertIncludes(lines.join(''), '(application.yml:4) activates nothing');
});

test('a log file and a legacy code page each get one warning that gives the cause', async () => {
  const files = { 'application.properties': Buffer.from('logging.file.path=/logs\nname=café', 'latin1') };
  await (await run([], {}, files)).close();
  const warnings = lines.filter((line) => line.includes('WARN'));
  assert.equal(warnings.length, 2);
  assert.match(warnings[0], /application\.properties:2: .*read as latin1/);
  assert.match(warnings[1], /logging\.file\.path \(application\.properties:1\).*standard output only/);
});

test('a report is JSON even if the files cannot be read, or logging is off', async () => {
  await assert.rejects(run([], { 'logging.format': 'json' }, { 'application.yml': 'a: [' }));
  await assert.rejects(run([], { logging: { format: 'json', 'level.root': 'off' }, 'spring.main.banner-mode': 'x' }));
  assert.equal(lines.filter((line) => JSON.parse(line).msg.includes('FAILED TO START')).length, 2);
});

const MAIN = `import { Configuration, SpringApplication } from '@vernal/core'; @Configuration() class App {}`;

test('extensions from spring.factories can activate a profile and set logging', async () => {
  const project = await createProject({
    'META-INF/spring.factories':
      'EnvironmentPostProcessor=./dist/more.js#Vault\nApplicationListener=./dist/more.js#Ear',
    'resources/application.yml': 'shop.name: plain',
    'resources/application-eu.yml': 'shop.name: european\nlogging.structured.format.console: ecs',
    'src/more.ts': `import { getLogger, MapPropertySource } from '@vernal/core';
      export class Ear { onApplicationEvent(event) { getLogger('ear').debug(event.constructor.name); } }
      export class Vault { postProcessEnvironment({ propertySources }) {
        propertySources.addLast(new MapPropertySource('vault', { 'spring.profiles.active': 'eu', 'logging.level.ear': 'debug' })); } }`,
    'src/main.ts': `${MAIN} const { environment } = await SpringApplication.run(App, '--debug');
      console.log(JSON.stringify({ msg: environment.getProperty('shop.name') }));`,
  });
  const { output } = await runProject(project);
  const messages = output
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line).msg);
  assertIncludes(messages.join('\n'), 'european', 'ApplicationStartingEvent', ':: Vernal ::', "'ecs' are not honoured");
});

test("a long report passes whole through a pipe, and the error's exit code is used", async () => {
  const project = await createProject({
    'src/main.ts': `${MAIN} const error = Object.assign(new Error('word '.repeat(400_000)), { getExitCode: () => 7 });
      await new SpringApplication(App, { initializers: [{ initialize() { throw error; } }] }).run();`,
  });
  const { code, output } = await runProject(project);
  assert.match(output.slice(-200), /\nAction: /);
  assert.equal(code, 7);
});

test.run();
