import assert from 'node:assert/strict';
import { Decimal, defineAnnotation, Field, Integer, Property } from '@vernal/core';
import { Field as WebField, ModelAttribute, PostMapping, RequestBody, RestController } from '@vernal/starter-web';
import { test } from 'uvu';
import { assertProblem, served } from './serve.js';

const Checked = defineAnnotation('Checked', { on: ['field'] });

class Order {
  @Field({ type: Decimal }) price?: string;
  @Property({ type: Integer, required: true }) count?: number;
  @Checked() declare gift: boolean;
  @Checked() declare later: Promise<string>;
  urgent?: boolean;
}

@RestController()
class Orders {
  @PostMapping('/json')
  json(@RequestBody() order: Order) {
    return order;
  }

  @PostMapping('/form')
  form(@ModelAttribute() order: Order) {
    return order;
  }
}

test("web's Field is core's", () => assert.equal(WebField, Field));

test(
  'a request follows the types that any decorator gives',
  served([Orders], async (call) => {
    const { body } = await call('/json', { json: { price: 19.9, count: '2', gift: 'false', later: 'x' } });
    assert.deepEqual(body, { price: '19.9', count: 2, gift: false });
    assert.deepEqual((await call('/json', { json: { price: '0.10' } })).body, { price: '0.10' });
    assertProblem(await call('/json', { json: '{"price":123456789.123456789,"count":1.5}' }), 400, 'price', 'count');
  }),
);

test(
  'false as text in a field of unknown type is warned of, once',
  served([Orders], async (call, logs) => {
    for (const urgent of ['true', 'false', 'false']) await call(`/form?urgent=${urgent}`, { method: 'POST' });
    assert.equal(logs.filter((line) => line.includes('Order.urgent')).length, 1);
  }),
);

test.run();
