import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { Greeter, GreeterAutoConfiguration } from './index.js';

const runner = new ApplicationContextRunner({ autoConfigurations: [GreeterAutoConfiguration] });

test('there is a greeter by default', async () => {
  await runner.run((context) => assert.equal(context.getBean(Greeter).greet('Ada'), 'Hello, Ada'));
});

test('greeter.greeting changes what it says', async () => {
  await runner
    .with({ properties: ['greeter.greeting=Ahoy'] })
    .run((context) => assert.equal(context.getBean(Greeter).greet('Ada'), 'Ahoy, Ada'));
});

test("the application's own greeter wins", async () => {
  const own = new Greeter('Hi');
  await runner
    .with({ beans: [{ name: 'own', type: Greeter, instance: own }] })
    .run((context) => assert.equal(context.getBean(Greeter), own));
});
