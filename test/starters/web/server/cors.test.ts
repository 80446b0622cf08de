import assert from 'node:assert/strict';
import { CrossOrigin, DeleteMapping, GetMapping, PutMapping, RestController } from '@vernal/starter-web';
import { test } from 'uvu';
import { assertFails } from '../../../support/failures.js';
import { Hello, serve, start } from './serve.js';

const origin = 'https://shop.example';
const from = (origin) => ({ headers: { origin } });
const preflight = (method, more) => ({
  method: 'OPTIONS',
  headers: { origin, 'access-control-request-method': method, ...more },
});
const corsOf = ({ headers }) =>
  Object.fromEntries(
    [...headers].filter(([name]) => name.startsWith('access-control-')).map(([name, value]) => [name.slice(15), value]),
  );

test('is off by default', () =>
  serve({}, async ({ request }) => {
    assert.deepEqual(corsOf(await request('/hello', from(origin))), {});
    assert.deepEqual(corsOf(await request('/hello', preflight('GET'))), {});
  }));

test('follows the properties', () => {
  const cors = {
    'allowed-origins': origin,
    'allowed-origin-patterns': 'https://*.a.example:[*]',
    'allowed-headers': 'X-One',
    'exposed-headers': 'Location',
    'allow-credentials': true,
    'max-age': 60,
    'path-patterns': '/hello,/gone',
  };
  const properties = Object.fromEntries(Object.entries(cors).map(([key, value]) => [`spring.web.cors.${key}`, value]));
  return serve({ properties }, async ({ request, status, url }) => {
    const granted = { 'allow-origin': origin, 'allow-credentials': 'true', 'expose-headers': 'Location' };
    assert.deepEqual(corsOf(await request('/hello', from(origin))), granted);
    assert.deepEqual(corsOf(await request('/gone', from(origin))), granted);
    assert.deepEqual(corsOf(await request('/echo', from(origin))), {});
    assert.equal((await request('/hello')).headers.get('vary'), 'Origin');
    const asked = await request('/hello', preflight('GET', { 'access-control-request-headers': 'x-one' }));
    assert.deepEqual(corsOf(asked), {
      ...granted,
      'allow-methods': 'GET, HEAD, POST',
      'allow-headers': 'x-one',
      'max-age': '60',
    });
    for (const allowed of [url, 'https://x.a.example', 'https://x.a.example:8443'])
      assert.equal(await status('/hello', from(allowed)), 200);
    const others = ['null', `${origin}.other.example`, 'https://xa.example', 'https://x.a.example.other.example'].map(
      from,
    );
    for (const init of [...others, preflight('PUT'), preflight('GET', { 'access-control-request-headers': 'x-two' })])
      assert.equal(await status('/hello', init), 403);
  });
});

test('follows @CrossOrigin on the method that a preflight asks about', () => {
  @RestController()
  @CrossOrigin(origin)
  class Books {
    @PutMapping('/books/{id:\\d+}')
    @CrossOrigin({ maxAge: 5 })
    put() {}
    @DeleteMapping('/books/{id:\\d+}')
    @CrossOrigin('https://admin.example')
    remove() {}
    @GetMapping('/')
    @CrossOrigin('*')
    list() {}
  }
  return serve(
    { configurations: [Hello, Books], properties: { 'server.context-path': '/shop' } },
    async ({ request, status }) => {
      assert.deepEqual(corsOf(await request('/books/1', preflight('PUT'))), {
        'allow-origin': origin,
        'allow-methods': 'PUT',
        'max-age': '5',
      });
      assert.equal(await status('/books/1', preflight('DELETE')), 403);
      assert.equal(await status('/books/1', { method: 'DELETE', ...from(origin) }), 403);
      assert.equal(await status('/hello', preflight('GET')), 403);
      assert.deepEqual(corsOf(await request('/', from('https://any.example'))), { 'allow-origin': '*' });
      for (const path of ['', '/']) assert.equal(await status(path, preflight('GET')), 200);
      assert.deepEqual(corsOf(await request('/hello', from(origin))), {});
    },
  );
});

test('refuses any origin with credentials, and an origin with a path', async () => {
  const code = 'VERNAL_CORS_ANY_ORIGIN_WITH_CREDENTIALS';
  for (const key of ['allowed-origins', 'allowed-origin-patterns'])
    await assertFails(
      () => start({ properties: { [`spring.web.cors.${key}`]: '*', 'spring.web.cors.allow-credentials': true } }),
      code,
    );
  @RestController()
  class Open {
    @GetMapping('/')
    @CrossOrigin({ allowCredentials: true })
    list() {}
  }
  await assertFails(() => start({ configurations: [Open] }), code, 'Open.list');
  await assertFails(
    () => start({ properties: { 'spring.web.cors.allowed-origins': `${origin}/app` } }),
    'VERNAL_BAD_CORS_ORIGIN',
  );
});

test.run();
