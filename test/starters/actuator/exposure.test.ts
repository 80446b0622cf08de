import assert from 'node:assert/strict';
import { Endpoint } from '@vernal/starter-actuator';
import { WebServer } from '@vernal/starter-web';
import { test } from 'uvu';
import { assertIncludes } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { clientOf, exposing, runner, serve } from './support.js';

const logs = captureLogs();
const linksOf = async (get, path = '/actuator') =>
  Object.keys((await get(path)).body._links).filter((name) => !name.includes('-'));
const endpoint = (name, id, read) => ({ name, type: Endpoint, instance: { id, read } });

test('only health is exposed by default', () =>
  serve({ beans: [endpoint('own', 'own', () => ({ body: 1 }))] }, async (get, context) => {
    assert.deepEqual(await linksOf(get), ['self', 'health']);
    assert.equal((await get('/actuator')).body._links.health.href, `${context.getBean(WebServer).url}/actuator/health`);
    for (const id of ['env', 'env/server.port', 'beans', 'prometheus', 'dashboard', 'own', 'health/../env'])
      assert.equal((await get(`/actuator/${id}`)).status, 404, id);
  }));

test('exclude, enabled and access win over include', () => {
  const properties = {
    ...exposing('*'),
    'management.endpoints.web.exposure.exclude': ['env', 'dashboard', 'sql', 'prometheus'],
    'management.endpoint': { 'beans.enabled': false, 'conditions.access': 'none' },
  };
  return serve({ properties }, async (get) =>
    assert.deepEqual((await linksOf(get)).sort(), ['configprops', 'health', 'info', 'mappings', 'self']),
  );
});

test('unknown ids and keys are warned about', () => {
  const properties = { ...exposing('health,envv'), 'management.health.pign.enabled': false, 'management.tracing.x': 1 };
  return serve({ properties }, () =>
    assertIncludes(logs.join('\n'), /'envv'.*Did you mean 'env'/, /'pign'.*'ping'/, 'management.tracing.x'),
  );
});

test('paths follow the context path, base-path and path-mapping', () => {
  const properties = {
    'server.servlet.context-path': '/shop',
    'management.endpoints.web': { 'base-path': '/manage/', 'path-mapping.health': 'healthz' },
  };
  return serve({ properties }, async (get) => {
    assert.match((await get('/manage')).body._links.health.href, /\/shop\/manage\/healthz$/);
    assert.equal((await get('/manage/healthz/liveness?a=1')).status, 200);
    assert.equal((await get('/actuator/health')).status, 404);
  });
});

test('a management port takes the endpoints away from the application port', () =>
  runner.with({ properties: { 'management.server': { port: 0, 'base-path': '/ops' } } }).run(async (context) => {
    const [, url, port] = /Actuator on (http:\/\/127.0.0.1:(\d+))/.exec(
      logs.findLast((line) => /Actuator on/.test(line)),
    );
    const get = clientOf(url);
    assert.equal((await get('/ops/actuator/health')).body.status, 'UP');
    assert.equal((await get('/ops/actuator/env')).status, 404);
    assert.equal((await get('/ops/actuator/health', { method: 'POST' })).status, 405);
    assert.equal(context.containsBean('endpointRoutes'), false);
    const error = await runner.with({ properties: { 'management.server.port': port } }).startupFailure();
    assertIncludes(error.message, `management.server.port ${port}`);
  }));

test('an address without a port of its own, and a path with a wildcard, are refused', async () => {
  for (const key of ['management.server.address', 'management.endpoints.web.base-path'])
    assertIncludes((await runner.with({ properties: { [key]: '*' } }).startupFailure()).message, key);
});

test("the user's endpoint replaces one of its name, and its failure shows nothing", () => {
  const beans = [
    endpoint('healthEndpoint', 'health', () => ({ body: { mine: 1n } })),
    endpoint('broken', 'broken', () => assert.fail('inner')),
  ];
  return serve({ beans, properties: exposing('health,broken') }, async (get) => {
    assert.deepEqual((await get('/actuator/health')).body, { mine: '1' });
    const { status, text } = await get('/actuator/broken');
    assert.deepEqual([status, text.includes('inner')], [500, false]);
  });
});

test('the endpoints are absent when excluded, and when the port is -1', async () => {
  for (const properties of [
    { 'spring.autoconfigure.exclude': 'EndpointAutoConfiguration' },
    { 'management.server.port': -1 },
  ])
    await runner.with({ properties }).run((context) => assert.deepEqual(context.getBeanNamesForType(Endpoint), []));
});

test.run();
