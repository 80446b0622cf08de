import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { loadEnvironment } from '@vernal/core';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';

const load = (files, options = {}) => loadEnvironment({ cwd: tempFolder(files), env: {}, ...options });
const read = (environment, ...keys) => keys.map((key) => environment.getProperty(key));

test('ranks its sources as Spring Boot does, with .env below real variables', async () => {
  const root = tempFolder({
    '.env': 'A=root',
    'application.yml': 'a: 1',
    'resources/application.yml': 'a: 1',
    'resources/config/application.yml': 'a: 1',
  });
  const files = ['config/x/application.yml', 'config/application.yml', 'application.properties', 'application.yml'];
  const environment = await load(
    { '.env': '# note\nA=cwd\nVERNAL_FROM_DOTENV=1', ...Object.fromEntries(files.map((name) => [name, 'a: 1'])) },
    { root, args: ['--a=arg'], env: { A: 'env', SPRING_APPLICATION_JSON: '{"a":1}' }, defaultProperties: { a: 1 } },
  );
  const origins = environment
    .listProperties()
    .filter(({ key }) => /^a$/i.test(key))
    .map(({ origin }) => `${origin}`);
  assert.deepEqual(origins, [
    'argument --a',
    'variable SPRING_APPLICATION_JSON',
    'variable A',
    '.env:2',
    `${root}/.env:1`,
    ...files.map((name) => `${name}:1`),
    `${root}/application.yml:1`,
    'config/application.yml:1',
    'application.yml:1',
    "property source 'defaultProperties'",
  ]);
  assert.equal(environment.getProperty('vernal.from-dotenv'), '1');
  assert.equal(process.env.VERNAL_FROM_DOTENV, undefined);
});

test('a variable spells a key with its words joined or split', async () => {
  const environment = await load({}, { env: { APP_MAXSIZE: 'joined', APP_MIN_SIZE: 'split', APP_HOSTS_0_: 'a' } });
  const keys = ['app.max-size', 'app.minSize', 'app.hosts[0]', 'app.max.size'];
  assert.deepEqual(read(environment, ...keys), ['joined', 'split', 'a', undefined]);
});

test('inline JSON keeps long integers, and is not quoted when malformed', async () => {
  const environment = await load({}, { env: { SPRING_APPLICATION_JSON: '{"id":12345678901234567891}' } });
  assert.equal(environment.getProperty('id'), '12345678901234567891');
  const env = { SPRING_APPLICATION_JSON: '{"password":hunter2}' };
  const error = await assertFails(() => load({}, { env }), 'VERNAL_BAD_APPLICATION_JSON', 'SPRING_APPLICATION_JSON');
  assert.doesNotMatch(error.message, /hunter2/);
});

test('profiles select files and documents', async () => {
  const environment = await load(
    {
      '.env': 'STAGE=prod',
      'application.yml': `spring.profiles: {active: "\${STAGE}", include: common, group.prod: [db]}
---
spring.config.activate.on-profile: prod & !dev
b: prod
---
spring.config.activate.on-profile: dev
b: dev`,
      'application-prod.yml': 'a: prod',
      'application-db.yml': 'a: db',
      'application-default.yml': 'c: default',
    },
    { additionalProfiles: ['extra'] },
  );
  assert.deepEqual(environment.activeProfiles, ['extra', 'common', 'prod', 'db']);
  assert.deepEqual(read(environment, 'a', 'b', 'c'), ['db', 'prod', undefined]);
});

test('a cloud platform selects documents', async () => {
  const files = { 'application.yml': 'spring.config.activate.on-cloud-platform: kubernetes\na: cloud' };
  const env = { KUBERNETES_SERVICE_HOST: 'h', KUBERNETES_SERVICE_PORT: '1' };
  assert.deepEqual([...read(await load(files, { env }), 'a'), ...read(await load(files), 'a')], ['cloud', undefined]);
});

test('imports override their importer', async () => {
  const environment = await load(
    {
      'config/application.yml': `name: one
spring.config.import: ['\${name}.yml', 'file:two[.properties]', 'configtree:secrets/*/', 'env:MORE[.yml]', optional:no.yml]
a: main`,
      'config/one.yml': 'spring.config.import: application.yml\na: one\nb: one',
      'config/one-default.yml': 'c: variant',
      two: 'b=two',
      'secrets/x/db/password': 'hunter2\n',
      'secrets/x/keystore': Buffer.from([0xfe, 0xed, 0xfe, 0xed]),
    },
    { env: { MORE: 'd: variable' } },
  );
  assert.deepEqual(read(environment, 'a', 'b', 'c', 'd', 'db.password'), [
    'one',
    'two',
    'variant',
    'variable',
    'hunter2',
  ]);
});

test('classpath locations take the first root that has the file', async () => {
  const classpath = [
    tempFolder({
      'application.yml': 'spring.config.import: [sub/a.yml, classpath:/c.yml]',
      'sub/a.yml': 'spring.config.import: b.yml',
    }),
    tempFolder({ 'application.yml': 'hidden: 1', 'sub/b.yml': 'b: 1', 'c.yml': 'c: 1' }),
  ];
  assert.deepEqual(read(await load({}, { classpath }), 'b', 'c', 'hidden'), ['1', '1', undefined]);
});

test('locations and names replace the defaults', async () => {
  const files = { 'shop.yml': 'b: default', 'etc/shop.yml': 'a: etc' };
  const args = [
    '--spring.config.name=shop',
    '--spring.config.location=etc/,gone/',
    '--spring.config.on-not-found=ignore',
  ];
  assert.deepEqual(read(await load(files, { args }), 'a', 'b'), ['etc', undefined]);
});

test('refuses settings that cannot work, naming their place', async () => {
  for (const [text, code] of [
    ['spring.config.import: gone.yml', 'VERNAL_CONFIG_NOT_FOUND'],
    ['spring.config.import: vault://x', 'VERNAL_BAD_CONFIG_LOCATION'],
    ['spring.config.import: "*/*/"', 'VERNAL_BAD_CONFIG_LOCATION'],
    ['spring.profiles: dev', 'VERNAL_BAD_CONFIG_KEY'],
    ['spring.config.activate.on-profiles: dev', 'VERNAL_BAD_CONFIG_KEY'],
    ['spring.profiles.active: a b', 'VERNAL_BAD_PROFILE_NAME'],
    ['spring.config.activate.on-profile: a & b | c', 'VERNAL_BAD_PROFILE_EXPRESSION'],
  ]) {
    await assertFails(() => load({ 'application.yml': text }), code, 'application.yml:1');
  }
  const late = { 'application-default.yml': 'spring.profiles.active: dev' };
  await assertFails(() => load(late), 'VERNAL_BAD_CONFIG_KEY', 'application-default.yml:1');
});

test('gives random values', async () => {
  const environment = await load({});
  const drawn = new Set(Array.from({ length: 200 }, () => environment.resolvePlaceholders('${random.int[5,7]}')));
  assert.deepEqual([...drawn].sort(), ['5', '6']);
  const text = environment.resolvePlaceholders('${random.uuid} ${random.value} ${random.long} ${random.int(1)}');
  assert.match(text, /^[\da-f-]{36} [\da-f]{32} -?\d+ 0$/);
  await assertFails(() => environment.getProperty('random.int(0)'), 'VERNAL_BAD_RANDOM_RANGE');
});

test('loads a library only when it has work for it', () => {
  const script = `
    import { createRequire } from 'node:module';
    import { bind, loadEnvironment } from '@vernal/core';
    bind(await loadEnvironment({ cwd: process.argv[1] }), 'shop', class { size = 1 });
    const files = Object.keys(createRequire(import.meta.url).cache).join();
    console.log(['yaml', 'dotenv', 'convict'].filter((name) => files.includes('node_modules/' + name + '/')).join());`;
  const loaded = (files) =>
    execFileSync(process.execPath, ['--input-type=module', '-e', script, tempFolder(files)], {
      cwd: path.dirname(import.meta.dirname),
      encoding: 'utf8',
    }).trim();
  assert.equal(loaded({ 'application.properties': 'shop.size=2' }), '');
  assert.equal(loaded({ 'application.yml': 'a: 1', '.env': 'B=1' }), 'yaml,dotenv');
});

test.run();
