import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import {
  DataSourceAutoConfiguration,
  DataSourceTransactionManagerAutoConfiguration,
  JdbcTemplate,
  JdbcTemplateAutoConfiguration,
  TransactionAutoConfiguration,
  Transactional,
} from '@vernal/starter-jdbc';
import {
  Controller,
  DeleteMapping,
  FastifyPluginBean,
  GetMapping,
  HttpStatus,
  Model,
  ModelAndView,
  PathVariable,
  PostMapping,
  RequestMapping,
  RequestMappings,
  RequestParam,
  RequestScope,
  Res,
  ResponseBody,
  ResponseEntity,
  ResponseStatus,
  RestController,
} from '@vernal/starter-web';
import { test } from 'uvu';
import { tempFolder } from '../../../support/folders.js';
import { assertProblem, served } from './serve.js';

@RestController()
@RequestMapping('/api')
class Api {
  @GetMapping() root() {
    return { map: new Map([['a', new Set([1])]]), day: new Date(5), empty: {} };
  }
  @GetMapping('bytes') bytes() {
    return [Buffer.from('hi')];
  }
  @GetMapping('stream') async stream() {
    return Readable.from(['a', 'b']);
  }
  @GetMapping('echo') async echo(@RequestParam() text: string) {
    return text;
  }
  @GetMapping('header') header(@RequestParam() text: string) {
    return ResponseEntity.ok(1, { 'x-text': text });
  }
  @GetMapping('own') own(@RequestParam() text: string, @Res() reply) {
    reply.header('x-text', text);
  }
  @GetMapping('sent') async sent(@Res() reply) {
    reply.send('mine');
  }
  @PostMapping('books') create() {
    return ResponseEntity.created('/books/å', { id: 1 });
  }
  @DeleteMapping('books') @ResponseStatus(HttpStatus.NO_CONTENT) remove() {}
}

@RestController()
class Paths {
  @GetMapping('/b/{id:\\d{1,3}}') digits(@PathVariable() id: number) {
    return ['digits', id];
  }
  @GetMapping('/b/{book-slug}') slug(@PathVariable('book-slug') slug: string) {
    return ['slug', slug];
  }
  @GetMapping('/f/{name}.{type:(png|jpg)}') file(@PathVariable() name: string, @PathVariable() type: string) {
    return [name, type];
  }
  @GetMapping('/r/{*rest}') rest(@PathVariable() rest: string) {
    return [rest];
  }
  @GetMapping('/c/:id') colon(@PathVariable() id: string) {
    return [id];
  }
  @RequestMapping('/m') any() {
    return ['any'];
  }
  @GetMapping('/m') get() {
    return ['get'];
  }
  @GetMapping({ path: '/report', produces: 'text/csv' }) csv() {
    return 'a,b';
  }
  @GetMapping({ path: '/report', produces: 'application/json' }) json() {
    return ['a'];
  }
  @PostMapping({ path: '/report', consumes: 'application/json' }) post() {
    return ['posted'];
  }
}

@Controller()
class Pages {
  @GetMapping('/page') page(model: Model) {
    model.addAttribute('title', '<b>');
    return 'page';
  }
  @GetMapping('/gone') gone() {
    return new ModelAndView('page', { title: 'Gone' }, { status: 410 });
  }
  @GetMapping('/go') go(@RequestParam() to: string) {
    return `redirect:/${to}`;
  }
  @GetMapping('/data') @ResponseBody() data() {
    return 'redirect:/';
  }
  @GetMapping('/wrong') wrong() {
    return { a: 1 };
  }
}

const slowHook = new FastifyPluginBean(async (app) => {
  app.addHook('onSend', async (_request, _reply, payload) => setImmediate(payload));
});

for (const [name, beans] of [
  ['alone', []],
  ['behind an async hook', [{ name: 'hook', type: FastifyPluginBean, instance: slowHook }]],
]) {
  test(
    `bodies, statuses and headers, ${name}`,
    served(
      [Api],
      async (call) => {
        assert.deepEqual((await call('/api')).body, { map: { a: [1] }, day: '1970-01-01T00:00:00.005Z', empty: {} });
        assert.deepEqual((await call('/api/bytes')).body, ['aGk=']);
        assert.equal((await call('/api/stream')).text, 'ab');
        assert.equal((await call('/api/sent')).text, 'mine');
        const created = await call('/api/books', { method: 'POST' });
        assert.deepEqual([created.status, created.headers.location, created.body], [201, '/books/%C3%A5', { id: 1 }]);
        assert.equal((await call('/api/books', { method: 'DELETE' })).status, 204);
        for (const text of ['<script>', 'redirect:/x']) {
          const { status, headers, body } = await call(`/api/echo?text=${text}`);
          assert.deepEqual([status, headers['content-type'], body], [200, 'text/plain; charset=utf-8', text]);
        }
      },
      { beans },
    ),
  );

  test(
    `a header cannot split a response, ${name}`,
    served(
      [Api],
      async (call) => {
        for (const path of ['header', 'own']) {
          assert.equal((await call(`/api/${path}?text=a`)).headers['x-text'], 'a');
          const response = await call(`/api/${path}?text=a%0D%0Ax-other:1`);
          assertProblem(response, 500);
          assert.equal(response.headers['x-other'], undefined);
        }
      },
      { beans },
    ),
  );
}

test(
  'paths, methods and media types choose the method',
  served([Paths], async (call, _, context) => {
    const expected = {
      '/b/12': ['digits', 12],
      '/b/1234': ['slug', '1234'],
      '/b/a%2Fb': ['slug', 'a/b'],
      '/f/a.png': ['a', 'png'],
      '/r/a/b': ['a/b'],
      '/r': [''],
      '/c/1': ['1'],
      '/m': ['get'],
    };
    for (const [path, body] of Object.entries(expected)) assert.deepEqual((await call(path)).body, body, path);
    assertProblem(await call('/f/a.gif'), 404);
    assert.deepEqual((await call('/m', { method: 'PUT' })).body, ['any']);
    assert.equal((await call('/m', { method: 'HEAD' })).status, 200);
    assert.equal(
      (await call('/report', { headers: { accept: 'text/*' } })).headers['content-type'],
      'text/csv; charset=utf-8',
    );
    assert.deepEqual((await call('/report', { headers: { accept: 'text/csv;q=0.5, */*' } })).body, ['a']);
    assertProblem(await call('/report', { headers: { accept: 'image/png' } }), 406);
    assertProblem(await call('/report', { body: 'text' }), 415);
    assert.equal(context.getBean(RequestMappings).routes.find(({ method }) => method === 'rest').pattern, '/r/{*rest}');
  }),
);

test(
  'views and redirects',
  served(
    [Pages],
    async (call, logs) => {
      const page = await call('/shop/page');
      assert.deepEqual([page.headers['content-type'], page.text], ['text/html; charset=utf-8', '<h1>&lt;b&gt;</h1>']);
      const gone = await call('/shop/gone');
      assert.deepEqual([gone.status, gone.text], [410, '<h1>Gone</h1>']);
      for (const [to, location] of [
        ['a', '/shop/a'],
        ['/a', '/shop/a'],
        ['%5Ca%0D%0Ab', '/shop/%5Ca%0D%0Ab'],
      ]) {
        const { status, headers } = await call(`/shop/go?to=${to}`);
        assert.deepEqual([status, headers.location], [302, location]);
      }
      assert.equal((await call('/shop/data')).text, 'redirect:/');
      assertProblem(await call('/shop/page', { method: 'PUT' }), 405);
      assertProblem(await call('/page', { method: 'PUT' }), 404);
      assertProblem(await call('/shop/wrong'), 500);
      assert.match(logs.join(''), /Pages\.wrong\(\) returned neither/);
    },
    {
      root: tempFolder({ 'package.json': '{}', 'resources/templates/page.html': '<h1>{{ title }}</h1>' }),
      applicationFiles: true,
      properties: { 'server.servlet.context-path': '/shop' },
    },
  ),
);

@RestController()
class Stock {
  constructor(readonly jdbc: JdbcTemplate) {}

  @PostMapping('/stock') @Transactional() async add(@RequestParam() n: number) {
    await this.jdbc.update('insert into stock values (?)', [n]);
    if (n < 0) await this.jdbc.query('select secret from nowhere');
  }
}

test(
  '@Transactional works on a controller, and a 500 shows no SQL',
  served(
    [Stock],
    async (call, logs, context) => {
      const jdbc = context.getBean(JdbcTemplate);
      await jdbc.update('create table stock (n int)');
      assert.equal((await call('/stock?n=1', { method: 'POST' })).status, 200);
      const { body } = await call('/stock?n=-1', { method: 'POST' });
      assert.deepEqual(body, { type: 'about:blank', title: 'Internal Server Error', status: 500, instance: '/stock' });
      assert.match(logs.join(''), /POST \/stock failed[^]*nowhere/);
      assert.deepEqual(await jdbc.query('select n from stock'), [{ n: 1 }]);
    },
    {
      autoConfigurations: [
        DataSourceAutoConfiguration,
        DataSourceTransactionManagerAutoConfiguration,
        JdbcTemplateAutoConfiguration,
        TransactionAutoConfiguration,
      ],
      properties: { 'spring.datasource.url': 'sqlite::memory:' },
    },
  ),
);

test(
  'a redirect that starts with a slash stays on the site',
  served([Pages], async (call) => {
    assert.equal((await call('/go?to=/other.example')).headers.location, '/other.example');
  }),
);

@RestController()
@RequestScope()
class Counter {
  #count = 0;
  @GetMapping('/count') count() {
    return ++this.#count;
  }
}

test(
  'a request-scoped controller is new for each request',
  served([Counter], async (call) => {
    assert.deepEqual([(await call('/count')).body, (await call('/count')).body], [1, 1]);
  }),
);

test.run();
