import assert from 'node:assert/strict';
import { createHook } from 'node:async_hooks';
import { createRequire } from 'node:module';
import {
  FastifyPluginBean,
  GetMapping,
  MultipartFile,
  PathVariable,
  PostMapping,
  RequestPart,
  RestController,
} from '@vernal/starter-web';
import { test } from 'uvu';
import { served } from './serve.js';

@RestController()
class Api {
  @GetMapping('/now/{id}') now(@PathVariable() id: number) {
    return { id };
  }
  @GetMapping('/later/{id}') async later(@PathVariable() id: number) {
    return { id };
  }
  @PostMapping('/upload') upload(@RequestPart() file: MultipartFile) {
    return file.size;
  }
}

test(
  'the multipart parser loads with the first upload',
  served([Api], async (call) => {
    const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('busboy'));
    await call('/now/1');
    assert.equal(isLoaded(), false);
    const body = new FormData();
    body.append('file', new Blob(['abc']));
    assert.equal((await call('/upload', { body })).body, 3);
    assert.equal(isLoaded(), true);
  }),
);

let promises = 0;
const counter = createHook({ init: (_, type) => void (type === 'PROMISE' && promises++) });
const counting = new FastifyPluginBean(async (app) => {
  app.addHook('preHandler', (_request, _reply, done) => {
    counter.enable();
    done();
    counter.disable();
  });
});

test(
  'a synchronous method makes no promise',
  served(
    [Api],
    async (call) => {
      assert.deepEqual((await call('/now/1')).body, { id: 1 });
      assert.equal(promises, 0);
      await call('/later/1');
      assert.ok(promises > 0);
    },
    { beans: [{ name: 'counting', type: FastifyPluginBean, instance: counting }] },
  ),
);

test.run();
