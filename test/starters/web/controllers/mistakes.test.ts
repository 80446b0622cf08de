import assert from 'node:assert/strict';
import { Integer, Service } from '@vernal/core';
import {
  ExceptionHandler,
  Field,
  GetMapping,
  PathVariable,
  PostMapping,
  RequestBody,
  RequestParam,
  RestController,
} from '@vernal/starter-web';
import { test } from 'uvu';
import { assertIncludes } from '../../../support/failures.js';
import { captureLogs } from '../../../support/logs.js';
import { assertProblem, runnerOf, served } from './serve.js';

class Odd {
  @Field() later!: Promise<string>;
}

@RestController()
class Books {
  @GetMapping('/books/{id}') find(@PathVariable() idd: number) {}
  @GetMapping('/books/{isbn}') byIsbn() {}
  @GetMapping('/a') bare(query: string) {}
  @GetMapping('/b') vague(@RequestParam() ids: number[]) {}
  @GetMapping('/c') misspelt(
    @RequestParam({ requierd: false }) q: string,
    @RequestParam({ defaultValue: 'x' }) n: number,
  ) {}
  @GetMapping('/d/{id') open() {}
  @PostMapping('/e') odd(@RequestBody() odd: Odd) {}
  @ExceptionHandler() handle(error) {}
}

@Service()
class Stray {
  @GetMapping('/stray') get() {}
}

test('all mistakes are reported together', async () => {
  captureLogs();
  const { code, message } = await runnerOf([Books, Stray]).startupFailure();
  assert.equal(code, 'VERNAL_BAD_CONTROLLERS');
  assertIncludes(
    message,
    '10 mistakes',
    /Books \(.*mistakes.test.ts\), find\(\), parameter 1 'idd': the path has no variable \{idd\}. Did you mean 'id'/,
    /byIsbn\(\): GET \/books\/\{isbn\} is mapped by Books .*find\(\) too/,
    "bare(), parameter 1 'query': it has no decorator",
    "vague(), parameter 1 'ids': its type is not known",
    "Did you mean 'required'",
    'its defaultValue must be a number',
    'open(): the path /d/{id has a stray {',
    'Odd.later is Promise',
    'handle(): the class of its error is not known',
    /Stray .*get\(\): it has a mapping, but its class is no controller/,
  );
});

test('a stray mapping is reported when there is no controller at all', async () => {
  assert.equal((await runnerOf([Stray]).startupFailure()).code, 'VERNAL_BAD_CONTROLLERS');
});

/** Applies the decorators as esbuild does: with no metadata. */
function withoutMetadata(id, body) {
  class Plain {
    save(id, body, page = 1) {
      return [id, body, page];
    }
  }
  [id, body, RequestParam()].forEach((decorator, index) => decorator(Plain.prototype, 'save', index));
  PostMapping('/{id}')(Plain.prototype, 'save');
  RestController()(Plain);
  return Plain;
}

class Book {
  title = '';
}

test(
  'without metadata, explicit types work',
  served([withoutMetadata(PathVariable({ type: Integer }), RequestBody(Book))], async (call) => {
    assert.deepEqual((await call('/1?page=2', { json: { title: 'a', x: 1 } })).body, [1, { title: 'a' }, 2]);
    assertProblem(await call('/1.5', { json: {} }), 400, 'id');
  }),
);

test('without metadata, a missing type is explained', async () => {
  const { message, action } = await runnerOf([withoutMetadata(PathVariable(), RequestBody())]).startupFailure();
  assertIncludes(`${message}${action}`, '2 mistakes', '@PathVariable({ type: String })', '@RequestBody(Book)');
});

test.run();
