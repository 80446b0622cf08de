import assert from 'node:assert/strict';
import { enumOf, Integer, listOf } from '@vernal/core';
import {
  CookieValue,
  Field,
  GetMapping,
  ModelAttribute,
  MultipartFile,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestHeader,
  RequestParam,
  RequestPart,
  RestController,
} from '@vernal/starter-web';
import { test } from 'uvu';
import { z } from 'zod';
import { assertProblem, served } from './serve.js';

class Line {
  @Field({ required: true }) id!: bigint;
  quantity = 1;
}
class Address {
  city = '';
}
class Order {
  note?: string;
  gift = false;
  address = new Address();
  @Field({ type: listOf(Line) }) lines: Line[] = [];
  set admin(value) {
    this.note = 'setter ran';
  }
  describe() {
    return 'method';
  }
}
class Tree {
  @Field({ type: () => Tree }) child;
}
const Name = z.string().refine(async (name) => name !== 'taken', 'is taken');

@RestController()
class Api {
  @GetMapping('/n/{id}') number(@PathVariable() id: number) {
    return { id };
  }
  @GetMapping('/typed') typed(
    @RequestParam() big: bigint,
    @RequestParam() flag: boolean,
    @RequestParam() day: Date,
    @RequestParam({ type: listOf(Integer) }) ids,
    @RequestParam({ type: enumOf('NEW', 'OLD') }) kind,
  ) {
    return [typeof big, big, flag, day, ids, kind];
  }
  @GetMapping('/defaults') defaults(
    @RequestParam() page = 1,
    @RequestParam({ defaultValue: '20' }) size: number,
    @RequestParam() sort = 'title',
    @RequestParam({ required: false }) q?: string,
  ) {
    return { page, size, sort, q };
  }
  @GetMapping('/who') who(@RequestHeader() xUser: string, @CookieValue('sid') session: string) {
    return [xUser, session];
  }
  @PostMapping('/orders') order(@RequestBody() order: Order) {
    return { ...order, kinds: [order.describe(), order.constructor.name, order.lines[0]?.constructor.name] };
  }
  @PostMapping('/form') form(@ModelAttribute() order: Order) {
    return order;
  }
  @PostMapping('/tree') tree(@RequestBody() tree: Tree) {
    return tree;
  }
  @PostMapping('/any') any(@RequestBody(Object) body) {
    return body;
  }
  @PostMapping('/text') text(@RequestBody() body: string) {
    return body;
  }
  @PostMapping('/checked') checked(
    @RequestParam({ schema: z.number().min(1) }) page: number,
    @RequestBody(z.object({ name: Name, tags: z.array(z.string()).default([]) })) body,
  ) {
    return body;
  }
  @PostMapping('/upload') upload(
    @RequestParam() title: string,
    @RequestPart({ type: listOf(MultipartFile) }) files,
    @RequestPart({ required: false }) line: Line,
  ) {
    return [title, files.map((file) => `${file.originalFilename}:${file.bytes}`), line];
  }
}

const api = (act, options?) => served([Api], act, options);
const ORDER = { gift: true, address: { city: 'Oslo' }, lines: [{ id: '9007199254740993', quantity: 2 }] };

test(
  'numbers are converted strictly',
  api(async (call) => {
    assert.deepEqual((await call('/n/-12.5')).body, { id: -12.5 });
    for (const bad of ['12abc', '9007199254740993', '0x10', '1%20000', 'NaN', 'Infinity', '1e999'])
      assertProblem(await call(`/n/${bad}`), 400, 'id');
    assertProblem(await call('/n/'), 404);
  }),
);

test(
  'each type converts, and a 400 names every field',
  api(async (call) => {
    const { body } = await call('/typed?big=9007199254740993&flag=false&day=2024-02-29T10:00&ids=1,2&kind=new');
    assert.deepEqual(body, ['bigint', '9007199254740993', false, '2024-02-29T10:00:00.000Z', [1, 2], 'NEW']);
    const bad = await call('/typed?big=1.5&flag=maybe&day=2023-02-29&ids=1&ids=x&kind=other');
    assertProblem(bad, 400, 'big', 'flag', 'day', 'ids[1]', 'kind');
    assertProblem(await call('/typed'), 400, 'big', 'flag', 'day', 'ids', 'kind');
  }),
);

test(
  'defaults, headers and cookies',
  api(async (call) => {
    assert.deepEqual((await call('/defaults?size=')).body, { page: 1, size: 20, sort: 'title' });
    assert.deepEqual((await call('/defaults?page=0&size=5&sort=a&q=')).body, { page: 0, size: 5, sort: 'a', q: '' });
    assertProblem(await call('/defaults?q=a&q=b'), 400, 'q');
    assert.deepEqual((await call('/who', { headers: { 'X-User': 'ann', cookie: 'xsid=1; sid=a%20b' } })).body, [
      'ann',
      'a b',
    ]);
    assertProblem(await call('/who'), 400, 'x-user', 'sid');
  }),
);

test(
  'a body sets only the declared fields',
  api(async (call) => {
    const json = `{"gift":true,"role":"x","admin":1,"describe":1,"constructor":{"name":"x"},"__proto__":{"note":"x"},
    "address":{"city":"Oslo","zip":1},"lines":[{"id":9007199254740993,"quantity":2,"price":0}]}`;
    assert.deepEqual((await call('/orders', { json })).body, { ...ORDER, kinds: ['method', 'Order', 'Line'] });
    const bad = '{"note":{"a":1},"gift":null,"address":[],"lines":[{"quantity":9007199254740993},null]}';
    assertProblem(
      await call('/orders', { json: bad }),
      400,
      'note',
      'gift',
      'address',
      'lines[0].id',
      'lines[0].quantity',
      'lines[1]',
    );
    assertProblem(await call('/orders', { json: '' }), 400, 'body');
    assert.deepEqual((await call('/tree', { json: { child: { child: { x: 1 } } } })).body, { child: { child: {} } });
    assert.equal((await call('/tree', { json: `${'{"child":'.repeat(3000)}{}${'}'.repeat(3000)}` })).status, 400);
  }),
);

test(
  'a form binds nested names',
  api(async (call) => {
    const body = new URLSearchParams(
      'gift=on&address.city=Oslo&lines[99999999].id=9007199254740993&lines[99999999].quantity=2&admin=1&__proto__.x=1&constructor.prototype.x=1',
    );
    assert.deepEqual((await call('/form', { body })).body, ORDER);
    assert.equal({}.x, undefined);
    assertProblem(await call('/form?lines[0].id=x', { method: 'POST' }), 400, 'lines[0].id');
    assertProblem(await call('/form', { json: {} }), 415);
  }),
);

test(
  'untyped JSON keeps large integers, and text stays as it was sent',
  api(async (call) => {
    const json =
      '{"a":[-12345678901234567890,0.12345678901234567,1234567890123456],"b":"\\" 12345678901234567890","\\u005f_proto__":1}';
    assert.deepEqual((await call('/any', { json })).body, {
      a: ['-12345678901234567890', Number('0.12345678901234567'), 1234567890123456],
      b: '" 12345678901234567890',
    });
    assert.deepEqual((await call('/any', { json: '[9007199254740993.0]' })).body, ['9007199254740993']);
    assertProblem(await call('/any', { json: '9'.repeat(1001) }), 400);
    assert.equal((await call('/text', { json: '{ "a": 1 }' })).text, '{ "a": 1 }');
    assert.deepEqual(
      (await call('/any', { body: '[1]', headers: { 'content-type': 'application/merge-patch+json' } })).body,
      [1],
    );
  }),
);

test(
  'bad bodies',
  api(async (call) => {
    assertProblem(await call('/orders', { json: '{"a":' }), 400);
    assertProblem(await call('/orders', { json: { note: 'x'.repeat(3_000_000) } }), 413);
    for (const type of [
      'text/plain',
      'application/xml',
      'application/x-www-form-urlencoded',
      'multipart/form-data; boundary=x',
    ]) {
      assertProblem(await call('/orders', { body: '{}', headers: { 'content-type': type } }), 415);
    }
  }),
);

test(
  'schemas validate, async ones too',
  api(async (call) => {
    assert.deepEqual((await call('/checked?page=1', { json: { name: 'a', extra: 1 } })).body, { name: 'a', tags: [] });
    assertProblem(await call('/checked?page=0', { json: { name: 'taken' } }), 400, 'page', 'name');
    assertProblem(await call('/checked?page=1', { json: { name: 'a', tags: [1] } }), 400, 'tags[0]');
  }),
);

test(
  'uploads, and their limits',
  api(
    async (call) => {
      const upload = (...contents) => {
        const body = new FormData();
        body.append('title', 'Æ');
        body.append('line', '{"id":9007199254740993}');
        for (const content of contents) body.append('files', new Blob([content]), '../å.txt');
        return call('/upload', { body });
      };
      assert.deepEqual((await upload('a', 'b')).body, [
        'Æ',
        ['å.txt:a', 'å.txt:b'],
        { id: '9007199254740993', quantity: 1 },
      ]);
      assert.equal((await upload('x'.repeat(1024))).status, 200);
      assertProblem(await upload(), 400, 'files');
      assertProblem(await upload('x'.repeat(1025)), 413);
      assertProblem(await upload(...Array(5).fill('x'.repeat(1000))), 413);
      const cut = '--x\r\nContent-Disposition: form-data; name="files"; filename="a"\r\n\r\nabc';
      for (const body of [cut, 'junk']) {
        for (const type of ['multipart/form-data', 'multipart/form-data; boundary=x']) {
          assertProblem(await call('/upload', { body, headers: { 'content-type': type } }), 400);
        }
      }
    },
    {
      properties: {
        'spring.servlet.multipart.max-file-size': '1KB',
        'spring.servlet.multipart.max-request-size': '4KB',
      },
    },
  ),
);

test.run();
