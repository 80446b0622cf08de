import assert from 'node:assert/strict';
import { GetMapping, HandlerInterceptor, PostMapping, ResponseStatusError, RestController } from '@vernal/starter-web';
import { test } from 'uvu';
import { assertFails } from '../../../support/failures.js';
import { Hello, post, serve, start, until } from './serve.js';

class Plain extends HandlerInterceptor {}
const interceptor = (name, members) => ({
  name,
  type: HandlerInterceptor,
  instance: Object.assign(new Plain(), members),
});

@RestController()
class Site {
  @GetMapping('/fail')
  fail() {
    throw new ResponseStatusError(409, 'taken');
  }
  @GetMapping('/admin/users')
  users() {
    return 'private';
  }
  @PostMapping('/admin/users')
  add() {
    return 'private';
  }
  @GetMapping('/admin/pages/{name}')
  page() {
    return 'private';
  }
  @GetMapping('/{section}/report')
  report() {
    return 'private';
  }
  @GetMapping('/admin/open/**')
  open() {
    return 'private';
  }
}

test('run in order, and back in reverse', () => {
  const events = [];
  const recorder = (name, order) =>
    interceptor(name, {
      getOrder: () => order,
      async preHandle(request, reply, handler) {
        events.push(`pre ${name} ${handler.method}`);
        if (request.query.stop !== name) return true;
        reply.code(403);
        return false;
      },
      postHandle: (_, reply) => (events.push(`post ${name}`), reply.header('x-last', name)),
      afterCompletion: (_request, _reply, _handler, error) => events.push(`after ${name} ${error?.message ?? 'ok'}`),
    });
  return serve({ configurations: [Hello, Site], beans: [recorder('b', 2), recorder('a', 1)] }, async ({ request }) => {
    const trace = async (path) => {
      const { status, headers } = await request(path);
      await until(() => events.at(-1).startsWith('after a'));
      return [status, headers.get('x-last'), ...events.splice(0)].join();
    };
    assert.equal(await trace('/hello'), '200,a,pre a hello,pre b hello,post b,post a,after b ok,after a ok');
    assert.equal(await trace('/fail'), '409,,pre a fail,pre b fail,after b taken,after a taken');
    assert.equal(await trace('/hello?stop=b'), '403,,pre a hello,pre b hello,after a ok');
  });
});

for (const base of ['', '/shop']) {
  test(`no spelling of a URL gets past one, below '${base}'`, () => {
    const guard = interceptor('guard', {
      pathPatterns: ['/admin/**'],
      excludePathPatterns: ['/admin/open/**', '/admin/pages/login', '/**/*.css'],
      preHandle() {
        throw new ResponseStatusError(401);
      },
    });
    const files = { 'resources/static/admin/index.html': 'private', 'resources/static/admin/a.css': '' };
    const options = {
      configurations: [Hello, Site],
      beans: [guard],
      files,
      properties: { 'server.context-path': base },
    };
    return serve(options, async ({ raw, status, url }) => {
      const guarded = [
        '/admin/users',
        '/%61dmin/users',
        '/admin/users?a.css',
        '/admin/users#a.css',
        '/admin/report',
        '/%61dmin/report',
        '/admin/pages/x',
        '/admin/pages/',
        '/admin/pages/login%2F',
        '/admin/pages/..%2Fopen',
        '/admin/open/../users',
        '/admin/open/%2e%2e%2fusers',
        '/admin/',
        '/%61dmin/index.html',
      ];
      for (const path of guarded) {
        assert.equal((await raw(base + path)).status, 401, path);
        assert.doesNotMatch((await raw(url + path)).text, /private/, path);
      }
      for (const path of [
        '//admin/users',
        '/admin//users',
        '/admin/users/',
        '/admin/users;a.css',
        '/ADMIN/users',
        '/x/../admin/users',
        '/admin%2Findex.html',
      ])
        assert.doesNotMatch((await raw(base + path)).text, /private/, path);
      for (const path of ['/hello', '/sales/report', '/admin/pages/login', '/admin/open/a/b', '/admin/a.css'])
        assert.equal(await status(path), 200, path);
      assert.equal(await status('/admin/users', { method: 'HEAD' }), 401);
      assert.equal(await status('/admin/users', post('{ not json')), 401);
      assert.equal(await status('/admin/users', post('a=1', 'application/x-www-form-urlencoded')), 401);
    });
  });
}

test("one that answers ends the request, and can read a form's fields", () => {
  const preHandle = (request, reply) => (request.body?.token === 'good' ? true : reply.redirect('/login'));
  return serve({ configurations: [Site], beans: [interceptor('login', { preHandle })] }, async ({ status }) => {
    assert.equal(await status('/admin/users'), 302);
    assert.equal(await status('/admin/users', post('token=good', 'application/x-www-form-urlencoded')), 200);
  });
});

test('a pattern that could never match is refused', () =>
  assertFails(
    () => start({ beans: [interceptor('guard', { pathPatterns: ['admin/**'] })] }),
    'VERNAL_BAD_PATH_PATTERN',
    "'guard'",
  ));

test("a pattern may be written as a route's is", async () => {
  for (const [pattern, inside, outside] of [
    ['/admin/pages/{id:\\d+}', '/admin/pages/12', '/admin/pages/1a'],
    ['/admin/pages/{id:^(a|b)[^/]$}', '/admin/pages/b1', '/admin/pages/c1'],
    ['/:section/report', '/sales/report', '/admin/users'],
    ['/admin/open/{*the-rest}', '/admin/open/a/b', '/admin/users'],
    ['/**/pages/?{more}', '/admin/pages/a', '/admin/users'],
  ]) {
    const guard = interceptor('guard', { pathPatterns: [pattern], preHandle: (_, reply) => (reply.code(403), false) });
    await serve({ configurations: [Site], beans: [guard] }, async ({ request }) => {
      assert.deepEqual([(await request(inside)).status, (await request(outside)).status], [403, 200], pattern);
    });
  }
});

test.run();
