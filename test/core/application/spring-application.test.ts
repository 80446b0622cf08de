import assert from 'node:assert/strict';
import os from 'node:os';
import { test } from 'uvu';
import { assertIncludes } from '../../support/failures.js';
import { createProject, runProject, startProject } from '../../support/projects.js';

const MAIN = `
  import { SpringApplication } from '@vernal/core';
  import { SpringBootApplication } from '@vernal/autoconfigure';
  @SpringBootApplication() class App {}
  const context = await new SpringApplication(App).run();
`;

const LAYERS = `
  import { PreDestroy, Service } from '@vernal/core';
  @Service() export class Store { @PreDestroy() async close() { await new Promise((r) => setTimeout(r, 5)); console.log('store closed'); } }
  @Service() export class Shop { constructor(store: Store) {} destroy() { console.log('shop closed'); } }
`;

test('arguments beat variables, which beat .env, which beats application.yml, from any working directory', async () => {
  const project = await createProject({
    '.env': 'SHOP_B=dotenv\nSHOP_C=dotenv\nSHOP_D=dotenv',
    'resources/application.yml': 'shop: { a: yaml, b: yaml, c: yaml, d: yaml }',
    'src/main.ts': MAIN,
    'src/deep/er/show.ts': `
      import { CommandLineRunner, Component, ConfigurationProperties } from '@vernal/core';
      @ConfigurationProperties('shop') class ShopProperties { a = ''; b = ''; c = ''; d = ''; }
      @Component() class Show extends CommandLineRunner {
        constructor(private shop: ShopProperties) { super(); }
        run(...args) { console.log(JSON.stringify([this.shop, args])); }
      }`,
  });
  const env = { SHOP_C: 'variable', SHOP_D: 'variable' };
  const { code, output } = await runProject(project, { cwd: os.tmpdir(), env, args: ['--shop.d=argument'] });
  assertIncludes(output, '[{"a":"yaml","b":"dotenv","c":"variable","d":"argument"},["--shop.d=argument"]]');
  assert.equal(code, 0);
});

test('components in the entry module are found, and the module runs once', async () => {
  const project = await createProject({
    'src/main.ts': `import { Service } from '@vernal/core'; @Service() class Inline {} console.log('evaluated');
      ${MAIN} console.log(context.getBean(Inline).constructor.name);`,
    'src/shop.test.ts': `throw new Error('a test file was imported');`,
  });
  const { code, output } = await runProject(project);
  assert.equal(output.match(/evaluated/g).length, 1);
  assertIncludes(output, 'Inline');
  assert.equal(code, 0);
});

for (const [signal, expected] of [
  ['SIGINT', 130],
  ['SIGTERM', 143],
]) {
  test(`${signal} closes dependents first`, async () => {
    const main = `${MAIN} setInterval(() => {}, 1000); console.log('ready');`;
    const app = startProject(await createProject({ 'src/main.ts': main, 'src/layers.ts': LAYERS }));
    await app.waitFor(/ready/);
    app.child.kill(signal);
    const { code, output } = await app.exited;
    assertIncludes(output, /shop closed\nstore closed/);
    assert.equal(code, expected);
  });
}

test('a signal during the start closes what exists, and reports no failure', async () => {
  const slow = `import { Service } from '@vernal/core'; import { Shop } from './layers.js';
    @Service() class Slow { constructor(shop: Shop) {} async afterPropertiesSet() { console.log('waiting'); await new Promise((r) => setTimeout(r, 60_000)); } }`;
  const app = startProject(await createProject({ 'src/main.ts': MAIN, 'src/layers.ts': LAYERS, 'src/slow.ts': slow }));
  await app.waitFor(/waiting/);
  app.child.kill('SIGTERM');
  const { code, output } = await app.exited;
  assertIncludes(output, /shop closed\nstore closed/);
  assert.doesNotMatch(output, /FAILED/);
  assert.equal(code, 143);
});

test('a process with nothing left to do closes its context', async () => {
  const { code, output } = await runProject(await createProject({ 'src/main.ts': MAIN, 'src/layers.ts': LAYERS }));
  assertIncludes(output, /shop closed\nstore closed/);
  assert.equal(code, 0);
});

test('a missing bean names who needs it and what would have provided it', async () => {
  const project = await createProject({
    'src/main.ts': MAIN,
    'src/layers.ts': LAYERS,
    'src/payment.ts': `
      import { Bean, Configuration } from '@vernal/core';
      import { ConditionalOnProperty } from '@vernal/autoconfigure';
      export abstract class PaymentGateway {}
      @Configuration() class Payments { @Bean() @ConditionalOnProperty('payment.api-key') gateway(): PaymentGateway { return {}; } }`,
    'src/orders/order-service.ts': `
      import { Service } from '@vernal/core';
      import { Shop } from '../layers.js';
      import { PaymentGateway } from '../payment.js';
      @Service() export class OrderService { constructor(shop: Shop, gateway: PaymentGateway) {} }`,
    'src/orders/order-controller.ts': `
      import { Component } from '@vernal/core';
      import { OrderService } from './order-service.js';
      @Component() export class OrderController { constructor(orders: OrderService) {} }`,
  });
  const { code, output } = await runProject(project);
  assertIncludes(output, /shop closed\nstore closed/);
  assert.equal(
    output.slice(output.indexOf('APPLICATION FAILED')).trim(),
    `APPLICATION FAILED TO START (VERNAL_NO_SUCH_BEAN)

Description: OrderService (src/orders/order-service.ts) needs a PaymentGateway as parameter 2, and there is none.
  Needed by: orderController -> orderService
  Payments.gateway would provide one, but the property payment.api-key is not set.
Action: Set payment.api-key, or define a PaymentGateway bean.`,
  );
  assert.equal(code, 1);
});

test('malformed YAML names the file and the line', async () => {
  const yaml = 'shop:\n  name: Books\n  password: "hunter2\n size: [';
  const { code, output } = await runProject(
    await createProject({ 'src/main.ts': MAIN, 'resources/application.yml': yaml }),
  );
  assertIncludes(output, /Description: .*application\.yml:[34]/, /\nAction: /);
  assert.doesNotMatch(output, /hunter2/);
  assert.equal(code, 1);
});

test('a module that imports the entry module is explained, not left hanging', async () => {
  const files = {
    'src/main.ts': `export const NAME = 'shop'; ${MAIN}`,
    'src/uses-main.ts': `import { NAME } from './main.js'; console.log(NAME);`,
  };
  const { code, output } = await runProject(await createProject(files));
  assertIncludes(output, 'VERNAL_IMPORT_CYCLE', 'uses-main.js', 'entry module');
  assert.equal(code, 1);
});

test.run();
