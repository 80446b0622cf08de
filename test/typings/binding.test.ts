import assert from 'node:assert/strict';
import { test } from 'uvu';
import { linesThatFail } from './type-check.js';

const DECLARATIONS = `
  import { type ApplicationContext, bind, ConfigurationProperties, Duration, enumOf, type Environment, Integer, listOf, mapOf, Property, token } from '@vernal/core';
  import { GetMapping, RequestBody, RequestParam } from '@vernal/starter-web';
  class Shop { name = ''; }
  abstract class Clock { abstract now(): Date; }
  declare const environment: Environment;
  declare const context: ApplicationContext;`;

const COMPILES = [
  "is<Shop>()(bind(environment, 'shop', Shop));",
  "is<Shop>()(bind(environment, 'shop', new Shop()));",
  "is<string | undefined>()(bind(environment, 'a', String));",
  "is<boolean | undefined>()(bind(environment, 'a', Boolean));",
  "is<number | undefined>()(bind(environment, 'a', Duration));",
  "is<number[] | undefined>()(bind(environment, 'a', listOf(Integer)));",
  "is<Shop[] | undefined>()(bind(environment, 'a', listOf(Shop)));",
  "is<Record<string, string[]> | undefined>()(bind(environment, 'a', mapOf(listOf(String))));",
  "is<'on' | 'off' | undefined>()(bind(environment, 'a', enumOf('on', 'off')));",
  'is<Clock>()(context.getBean(Clock));',
  "is<number>()(context.getBean(token<number>('port')));",
  "@ConfigurationProperties('shop') class P { @Property({ type: listOf(Shop), required: true }) shops!: Shop[]; }",
  "class C { @GetMapping('/') m(@RequestParam({ name: 'q', required: false }) q: string, @RequestBody(listOf(Shop)) b: Shop[]) {} }",
];

const REFUSED = [
  "bind(environment, 'shop', Shop).nmae;",
  "bind(environment, 'a', Number).toFixed();",
  "bind(environment, 'shop', Shop, { ignoreUnknown: true });",
  "bind(environment, 'a', enumOf('on', 'off')) === 'of';",
  "listOf('string');",
  'context.getBean(Clock).today();',
  'class P { @Property({ requird: true }) name?: string; }',
  "class P { @Property({ type: 'number' }) port?: number; }",
  'class C { m(@RequestParam({ default: 1 }) page: number) {} }',
];

test('what must and must not compile in binding', () => {
  assert.deepEqual(linesThatFail(DECLARATIONS, [...COMPILES, ...REFUSED]), REFUSED);
});

test.run();
