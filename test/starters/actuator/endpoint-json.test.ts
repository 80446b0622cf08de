import assert from 'node:assert/strict';
import { Endpoint } from '@vernal/starter-actuator';
import { test } from 'uvu';
import { exposing, serve } from './support.js';

class Queues extends Endpoint {
  readonly id = 'queues';
  read() {
    return { body: { waiting: new Map([['mail', 3n]]), paused: new Set(['fax']), head: Buffer.from('hi') } };
  }
}

test("an endpoint's body is written as a controller's is", () =>
  serve(
    { beans: [{ name: 'queues', type: Queues, instance: new Queues() }], properties: exposing('queues') },
    async (get) => {
      assert.deepEqual((await get('/actuator/queues')).body, { waiting: { mail: '3' }, paused: ['fax'], head: 'aGk=' });
    },
  ));

test.run();
