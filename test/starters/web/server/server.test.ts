import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import https from 'node:https';
import { Bean, Component, Configuration, Order, SmartLifecycle } from '@vernal/core';
import {
  FastifyPluginBean,
  GetMapping,
  MultipartFile,
  PostMapping,
  Req,
  RequestPart,
  RestController,
  WebServer,
} from '@vernal/starter-web';
import { test } from 'uvu';
import { assertFails, assertIncludes } from '../../../support/failures.js';
import { tempFolder } from '../../../support/folders.js';
import { createProject, runProject } from '../../../support/projects.js';
import { Hello, post, runnerFor, serve, start } from './serve.js';

const plugin = (...args) => ({ type: FastifyPluginBean, instance: new FastifyPluginBean(...args) });

test('listens, and logs where', () =>
  serve({}, async ({ text, logs, port }) => {
    assert.equal(await text('/hello'), 'hello');
    assertIncludes(logs.join(''), `Listening on http://127.0.0.1:${port}`);
  }));

test('does not listen without a controller, or on port -1', async () => {
  for (const options of [{ configurations: [] }, { properties: { 'server.port': -1 } }]) {
    await runnerFor(options).run(async (context) => {
      assert.equal(context.getBean(WebServer).port, -1);
      await assertFails(() => context.getBean(WebServer).url, 'VERNAL_SERVER_NOT_LISTENING');
    });
  }
});

test('explains a mapping on a class that is not a controller', () => {
  @Component()
  class Forgotten {
    @GetMapping('/')
    home() {}
  }
  return assertFails(() => start({ configurations: [Forgotten] }), 'VERNAL_BAD_CONTROLLERS', 'Forgotten');
});

test('explains a forbidden port', () => {
  // Whether a low port is forbidden depends on the user and the system, so a plugin makes the socket say so.
  const forbid = async ({ server }) => {
    server.listen = () => server.emit('error', Object.assign(new Error('permission denied'), { code: 'EACCES' }));
  };
  return assertFails(() => start({ beans: [plugin(forbid)] }), 'VERNAL_PORT_FORBIDDEN', 'server.port', '1024');
});

test('has no server if the application is not a web application', () =>
  runnerFor({ properties: { 'spring.main.web-application-type': 'NONE' } }).run((context) => {
    assert.equal(context.containsBean(WebServer), false);
  }));

test("backs off from the user's own server", () =>
  runnerFor({ beans: [{ name: 'own', type: WebServer, instance: {} }] }).run((context) => {
    assert.deepEqual(context.getBeanNamesForType(WebServer), ['own']);
  }));

test('loads Fastify only for a controller, and LiquidJS only for a view controller', async () => {
  const folder = await createProject(
    {
      'src/main.ts': `
        import { createRequire } from 'node:module';
        import { SpringBootApplication } from '@vernal/autoconfigure';
        import { SpringApplication } from '@vernal/core';
        @SpringBootApplication() class App {}
        await (await new SpringApplication(App).run()).close();
        const files = Object.keys(createRequire(import.meta.url).cache);
        console.log('loaded:', ['fastify', 'liquidjs'].filter((name) => files.some((file) => file.includes('/' + name + '/'))).join() + '.');`,
      'src/controllers.ts': `
        import { Profile } from '@vernal/core';
        import { Controller, GetMapping, RestController } from '@vernal/starter-web';
        @Profile('rest') @RestController() export class Rest { @GetMapping('/') get() { return ''; } }
        @Profile('view') @Controller() export class View { @GetMapping('/') get() { return ''; } }`,
    },
    { dependencies: ['@vernal/starter-web'] },
  );
  const cases = Object.entries({ none: 'loaded: .', rest: 'loaded: fastify.', view: 'loaded: fastify,liquidjs.' });
  await Promise.all(
    cases.map(async ([profile, expected]) => {
      const args = [`--spring.profiles.active=${profile}`, '--server.port=0', '--server.address=127.0.0.1'];
      assertIncludes((await runProject(folder, { args })).output, expected);
    }),
  );
});

test('listens after other beans have started, and stops before they do', async () => {
  const ports = [];
  @Component()
  class Consumer extends SmartLifecycle {
    setApplicationContext(context) {
      this.context = context;
    }
    start() {
      ports.push(this.context.getBean(WebServer).port);
    }
    stop() {
      this.start();
    }
  }
  await start({ configurations: [Hello, Consumer] });
  assert.deepEqual(ports, [-1, -1]);
});

for (const key of ['server.servlet.context-path', 'server.context-path']) {
  test(`serves below ${key}`, () =>
    serve({ properties: { [key]: '/shop/' } }, async ({ url, text, raw }) => {
      assert.match(url, /\d\/shop$/);
      assert.equal(await text('/hello'), 'hello');
      assertIncludes((await raw('/hello')).text, '404', 'application/problem+json');
    }));
}

test('explains a port in use, a bad address, port and context path', async () => {
  await serve({}, ({ port }) =>
    assertFails(
      () => start({ properties: { 'server.port': port } }),
      'VERNAL_PORT_IN_USE',
      `${port}`,
      'set server.port',
    ),
  );
  await assertFails(
    () => start({ properties: { 'server.address': '127.0.0.1:80' } }),
    'VERNAL_BAD_SERVER_ADDRESS',
    'server.address',
  );
  await assertFails(
    () => start({ properties: { 'server.context-path': 'shop' } }),
    'VERNAL_BAD_CONTEXT_PATH',
    "'shop'",
  );
  await assert.rejects(start({ properties: { 'server.port': 70000 } }), /server\.port/);
});

test('holds bodies, forms and uploads to their own limits', async () => {
  @RestController()
  class Uploads {
    @PostMapping('/upload')
    upload(@RequestPart('file') file: MultipartFile) {
      return file.size;
    }
    @PostMapping('/form')
    form() {
      return 'ok';
    }
  }
  const FORM = 'application/x-www-form-urlencoded';
  const json = (size) => JSON.stringify({ a: 'x'.repeat(size) });
  const chunked = (text) => new Blob([text]).stream();
  const upload = (...sizes) => {
    const body = new FormData();
    sizes.forEach((size, index) => body.append(index ? 'other' : 'file', new Blob(['x'.repeat(size)]), 'a.txt'));
    return { method: 'POST', body };
  };
  for (const [body, form] of [
    ['1KB', '4KB'],
    ['4KB', '1KB'],
  ]) {
    const properties = {
      'server.max-http-request-size': body,
      'server.tomcat.max-http-form-post-size': form,
      'spring.servlet.multipart.max-file-size': '8KB',
      'spring.servlet.multipart.max-request-size': '12KB',
    };
    await serve({ configurations: [Hello, Uploads], properties }, async ({ status, logs }) => {
      for (const wrap of [String, chunked]) {
        assert.equal(await status('/echo', post(wrap(json(500)))), 200);
        assert.equal(await status('/echo', post(wrap(json(2000)))), body === '1KB' ? 413 : 200);
        assert.equal(await status('/form', post(wrap(`a=${'x'.repeat(2000)}`), FORM)), form === '1KB' ? 413 : 200);
        assert.equal(await status('/echo', post(wrap(json(5000)))), 413);
      }
      assert.equal(await status('/upload', upload(7000)), 200);
      assert.equal(await status('/upload', upload(9000)), 413);
      assert.equal(await status('/upload', upload(7000, 7000)), 413);
      assert.doesNotMatch(logs.join(''), /warn/i);
    });
  }
});

test('believes forwarded headers only when told to', async () => {
  @RestController()
  class Who {
    @GetMapping('/who')
    who(@Req() request) {
      return `${request.protocol} ${request.ip}`;
    }
  }
  const headers = { 'x-forwarded-for': '203.0.113.9', 'x-forwarded-proto': 'https' };
  const expected = { none: 'http 127.0.0.1', native: 'https 203.0.113.9', framework: 'https 203.0.113.9' };
  for (const [strategy, answer] of Object.entries(expected)) {
    await serve(
      { configurations: [Who], properties: { 'server.forward-headers-strategy': strategy } },
      async ({ text }) => assert.equal(await text('/who', { headers }), answer),
    );
  }
});

test("warns once of a servlet container's keys, and of a misspelt key by name", () => {
  const yaml =
    'server:\n  prot: 1\n  tomcat:\n    uri-encoding: UTF-8\n    threads.max: 9\n  servlet.session.timeout: 5m';
  return serve({ files: { 'resources/application.yml': yaml } }, ({ logs }) => {
    const warnings = logs.filter((line) => /warn/i.test(line));
    assert.equal(warnings.length, 2, warnings.join(''));
    assertIncludes(warnings[0], 'server.prot');
    assertIncludes(warnings[1], 'server.tomcat.uri-encoding', 'threads.max', 'server.servlet.session.timeout');
  });
});

test('serves TLS from PEM files, and can demand a certificate of the client', async () => {
  const cwd = tempFolder();
  const command =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', command.split(' '), { cwd, stdio: 'ignore' });
  const [cert, key] = ['cert', 'key'].map((name) => fs.readFileSync(`${cwd}/${name}.pem`));
  const files = { 'resources/cert.pem': cert };
  const properties = {
    'server.ssl.certificate': 'classpath:cert.pem',
    'server.ssl.certificate-private-key': `${cwd}/key.pem`,
  };
  const status = async (url, options) =>
    (await once(https.get(`${url}/hello`, { ca: cert, ...options }), 'response'))[0].resume().statusCode;
  await serve({ files, properties }, async ({ url }) => assert.equal(await status(url), 200));
  const mutual = { ...properties, 'server.ssl.client-auth': 'need', 'server.ssl.trust-certificate': 'cert.pem' };
  await serve({ files, properties: mutual }, async ({ url }) => {
    assert.equal(await status(url, { cert, key }), 200);
    await assert.rejects(status(url));
  });
  const swapped = { ...properties, 'server.ssl.certificate-private-key': 'cert.pem' };
  await assertFails(() => start({ files, properties: swapped }), 'VERNAL_BAD_SSL', 'unusable');
});

test('refuses TLS settings that it cannot honour, unless TLS is off', async () => {
  const properties = { 'server.ssl.key-store': 'a.p12', 'server.ssl.key-store-password': 'hunter2' };
  const error = await assertFails(() => start({ properties }), 'VERNAL_UNSUPPORTED_SSL', 'server.ssl.key-store', 'PEM');
  assert.doesNotMatch(error.message, /hunter2/);
  await assertFails(
    () => start({ properties: { 'server.ssl.enabled': true } }),
    'VERNAL_BAD_SSL',
    'certificate is not set',
  );
  await start({ properties: { ...properties, 'server.ssl.enabled': false } });
});

test('registers plugins in order, before the routes and below the context path', () => {
  const mark = async (app, { text }) => {
    app.addHook(
      'onRequest',
      async (_, reply) => void reply.header('x-marks', (reply.getHeader('x-marks') ?? '') + text),
    );
    app.get(`/${text}`, () => text);
  };
  @Configuration()
  class Plugins {
    @Bean()
    @Order(2)
    second(): FastifyPluginBean {
      return new FastifyPluginBean(mark, { text: 'b' });
    }
    @Bean()
    @Order(1)
    first(): FastifyPluginBean {
      return new FastifyPluginBean(mark, { text: 'a' });
    }
  }
  const beans = [plugin((app, _, done) => (app.get('/c', () => 'c'), done()), { prefix: '/own' })];
  return serve(
    { configurations: [Hello, Plugins], beans, properties: { 'server.context-path': '/shop' } },
    async ({ request, text }) => {
      assert.equal((await request('/hello')).headers.get('x-marks'), 'ab');
      assert.deepEqual([await text('/a'), await text('/own/c')], ['a', 'c']);
    },
  );
});

test('starts for a plugin only if it serves routes, and names one that fails', async () => {
  const routes = async (app) => void app.get('/own', () => 'own');
  await runnerFor({ configurations: [], beans: [plugin(routes)] }).run((context) =>
    assert.equal(context.getBean(WebServer).port, -1),
  );
  await serve({ configurations: [], beans: [plugin(routes, {}, { servesRoutes: true })] }, async ({ text }) =>
    assert.equal(await text('/own'), 'own'),
  );
  const beans = [{ name: 'broken', ...plugin(() => Promise.reject(new Error('no key'))) }];
  await assertFails(() => start({ beans }), 'VERNAL_FASTIFY_PLUGIN_FAILED', "'broken'", 'no key');
});

test.run();
