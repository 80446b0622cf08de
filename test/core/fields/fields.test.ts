import assert from 'node:assert/strict';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import {
  bind,
  ConfigurationProperties,
  convertValue,
  Decimal,
  defineAnnotation,
  Field,
  Integer,
  listOf,
  loadEnvironment,
  Property,
  Service,
  Value,
} from '@vernal/core';
import { fieldsOf, typeModelOf } from '@vernal/core/support';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';
import { captureLogs } from '../../support/logs.js';

const load = (...args) => loadEnvironment({ cwd: tempFolder({}), env: {}, args });

const NotBlank = defineAnnotation('NotBlank', { on: ['field'] });
const Money = defineAnnotation('Money', { composes: () => [Field({ type: Decimal })] });

test('a field is known by its value, its accessor or any annotation, and inherited', () => {
  class Base {
    @NotBlank() declare title: string;
  }
  class Book extends Base {
    inStock = false;
    note?: string;
    @Money() price?: string;
    @Property({ type: Integer }) pages?: number;
    @Field({ type: () => listOf(Book) }) sequels = new Set<Book>();
    onChange = () => {};
    get label(): string {
      throw new Error('a getter is never called');
    }
  }
  const fields = [...fieldsOf(Book).values()];
  assert.deepEqual(
    fields.map(({ name, kind, type }) => [name, kind, type.kind, type.type ?? type.holds]),
    [
      ['inStock', 'data', 'value', Boolean],
      ['note', 'data', 'unknown', undefined],
      ['price', 'data', 'value', Decimal],
      ['pages', 'data', 'value', Integer],
      ['sequels', 'data', 'list', Set],
      ['label', 'accessor', 'unknown', undefined],
      ['title', 'declared', 'value', String],
    ],
  );
  assert.deepEqual(fieldsOf(Book).get('sequels').type.element, typeModelOf(Book, 'a test'));
});

test('a type that is not one is refused with its place', async () => {
  class Order {
    @Field({ type: undefined }) customer;
  }
  await assertFails(() => fieldsOf(Order), 'VERNAL_BAD_PROPERTY_TYPE', 'Order.customer');
});

test('a Decimal keeps every digit and its scale', async () => {
  const texts = ['19.90', '+007.50', '.5', '-1.5e-3', '12e2', '90000000000000000.00000001'];
  assert.deepEqual(
    texts.map((text) => convertValue(text, Decimal, 'price')),
    ['19.90', '7.50', '0.5', '-0.0015', '1200', '90000000000000000.00000001'],
  );
  for (const text of ['.', '1,5', 'NaN', '1e99999']) {
    await assertFails(() => convertValue(text, Decimal, 'price'), 'VERNAL_BAD_VALUE', 'a decimal');
  }
});

test('properties follow @Field, and bound a Decimal by its value', async () => {
  class Shop {
    @Field({ type: listOf(Integer) }) sizes = new Set<number>();
    @Property({ type: Decimal, max: 10 }) fee?: string;
  }
  const shop = bind(await load('--shop.sizes=1,2', '--shop.fee=9.500000000000'), 'shop', Shop);
  assert.deepEqual({ ...shop }, { sizes: new Set([1, 2]), fee: '9.500000000000' });
  const tooHigh = await load('--shop.fee=11');
  await assertFails(() => bind(tooHigh, 'shop', Shop), 'VERNAL_BIND_FAILED', 'must be at most 10');
});

test('false as text is warned of only where the type is unknown', async () => {
  @ConfigurationProperties('mail')
  class Mail {
    send?: boolean;
    @Property() mode?: string;
  }
  @Service()
  class Jobs {
    @Value('${mail.send}') purge;
    @Value('${mail.send}') label = '';
  }
  // Applied by hand, a decorator has no metadata, as under tsx.
  Property()(Mail.prototype, 'send');
  const logs = captureLogs();
  const properties = { 'mail.send': 'false', 'mail.mode': 'off' };
  await new ApplicationContextRunner({ configurations: [Mail, Jobs], properties }).run(() => {});
  const warnings = logs.filter((line) => line.includes('truthy'));
  assert.deepEqual(warnings.map((line) => /Mail\.send|field purge/.exec(line)?.[0]).sort(), [
    'Mail.send',
    'field purge',
  ]);
});

test('every decorator of properties refuses to be a standard one', async () => {
  for (const decorator of [Property(), Field(), ConfigurationProperties('a')]) {
    await assertFails(() => decorator(undefined, { kind: 'field' }), 'VERNAL_STANDARD_DECORATORS');
  }
});

test.run();
