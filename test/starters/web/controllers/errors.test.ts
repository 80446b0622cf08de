import assert from 'node:assert/strict';
import { Order, VernalError } from '@vernal/core';
import {
  ExceptionHandler,
  GetMapping,
  PathVariable,
  ProblemDetail,
  Req,
  ResponseEntity,
  ResponseStatus,
  ResponseStatusError,
  RestController,
  RestControllerAdvice,
} from '@vernal/starter-web';
import { test } from 'uvu';
import { assertProblem, served } from './serve.js';

class ShopError extends Error {}
class StockError extends ShopError {}
class LocalError extends ShopError {}
class BrokenError extends Error {}
@ResponseStatus(410)
class GoneError extends Error {}
class PageError extends VernalError {
  status = 400;
}

const THROWN = {
  shop: new ShopError(),
  stock: new StockError(),
  local: new LocalError(),
  wrapped: new Error('outer', { cause: new StockError() }),
  broken: new BrokenError('first secret'),
  gone: new (class extends GoneError {})('It has gone.'),
  page: new PageError('ACME_PAGE', 'Bad page.'),
  status: new ResponseStatusError(429, 'Slow down.', {
    headers: { 'retry-after': 5 },
    properties: { limit: 1n, status: 1 },
  }),
  upstream: Object.assign(new Error('secret'), { status: 401 }),
  text: 'secret',
  nothing: undefined,
};

@RestController()
class Api {
  @GetMapping('/now/{name}') now(@PathVariable() name: string) {
    throw THROWN[name];
  }
  @GetMapping('/later/{name}') async later(@PathVariable() name: string) {
    throw THROWN[name];
  }
  @ExceptionHandler() @ResponseStatus(418) local(error: LocalError, @Req() request) {
    return [request.method];
  }
}

@RestControllerAdvice()
class Advice {
  @ExceptionHandler(ShopError) shop() {
    return new ResponseEntity('shop', { status: 422 });
  }
  @ExceptionHandler(StockError) async stock(error) {
    return new ProblemDetail(409, error.constructor.name);
  }
  @ExceptionHandler(BrokenError) broken() {
    throw new Error('second secret');
  }
}

for (const when of ['now', 'later']) {
  test(
    `errors thrown ${when}`,
    served([Api, Advice], async (call, logs) => {
      const statuses = {
        stock: 409,
        wrapped: 409,
        broken: 500,
        gone: 410,
        page: 400,
        status: 429,
        upstream: 500,
        text: 500,
        nothing: 500,
      };
      const details = {
        stock: 'StockError',
        wrapped: 'StockError',
        gone: 'It has gone.',
        page: 'Bad page.',
        status: 'Slow down.',
      };
      for (const [name, status] of Object.entries(statuses)) {
        const response = await call(`/${when}/${name}`);
        assertProblem(response, status);
        assert.equal(response.body.detail, details[name]);
        assert.doesNotMatch(response.text, /secret/);
      }
      assert.match(logs.join(''), /Advice\.broken\(\) failed[^]*first secret[^]*second secret/);
      const limited = await call(`/${when}/status`);
      assert.deepEqual([limited.headers['retry-after'], limited.body.limit], ['5', '1']);
      assert.equal((await call(`/${when}/shop`)).status, 422);
      const local = await call(`/${when}/local`);
      assert.deepEqual([local.status, local.body], [418, ['GET']]);
    }),
  );
}

test(
  '404, 405 and bad URLs',
  served([Api], async (call) => {
    const missing = await call('/missing?token=1');
    assertProblem(missing, 404);
    assert.equal(missing.body.instance, '/missing');
    for (const init of [{ method: 'DELETE' }, { json: '{' }, { body: new URLSearchParams('a=1') }]) {
      const refused = await call('/now/x', init);
      assertProblem(refused, 405);
      assert.equal(refused.headers.allow, 'GET, HEAD, OPTIONS');
    }
    const options = await call('/now/x', { method: 'OPTIONS' });
    assert.deepEqual([options.status, options.headers.allow], [200, 'GET, HEAD, OPTIONS']);
    assertProblem(await call('/now/%E0%A4%A'), 400);
  }),
);

@RestControllerAdvice()
@Order(1)
class First {
  @ExceptionHandler(Error) all(error) {
    return new ResponseEntity(['first'], { status: error.status ?? error.statusCode ?? 503 });
  }
}

@RestControllerAdvice({ assignableTypes: [Advice] })
@Order(0)
class Elsewhere {
  @ExceptionHandler(Error) all() {
    return ['elsewhere'];
  }
}

test(
  'advice applies in order, and to requests with no route',
  served([Api, Advice, First, Elsewhere], async (call) => {
    for (const [path, status] of [
      ['/now/stock', 503],
      ['/missing', 404],
      ['/now/%E0%A4%A', 400],
    ]) {
      const response = await call(path);
      assert.deepEqual([response.status, response.body], [status, ['first']]);
    }
  }),
);

test.run();
