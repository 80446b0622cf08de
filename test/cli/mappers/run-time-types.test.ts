import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { PostMapping, RequestBody, RestController } from '@vernal/starter-web';
import { test } from 'uvu';
import { assertProblem, served } from '../../starters/web/controllers/serve.js';
import { tempFolder } from '../../support/folders.js';
import { CHECKOUT, linkPackages } from '../../support/projects.js';
import { runVernal } from '../run-vernal.js';

const compilerOptions = {
  strict: true,
  noUnusedLocals: true,
  verbatimModuleSyntax: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  skipLibCheck: true,
  target: 'ES2023',
  module: 'NodeNext',
  types: ['node'],
  rootDir: 'src',
  outDir: 'dist',
};

const folder = tempFolder({
  'package.json': '{ "type": "module" }',
  'tsconfig.json': JSON.stringify({ compilerOptions }),
  'java/Entity.java': 'package shop; public class Entity { Long id; Order lastOrder; }',
  'java/Order.java': `package shop; public class Order extends Entity {
    java.math.BigDecimal total; java.util.Date placed; State state; java.util.List<Line> lines; }`,
  'java/Line.java': 'package shop; public class Line { int quantity; Order order; }',
  'java/State.java': 'package shop; public enum State { OPEN, PAID }',
  'java/OrderMapper.xml':
    '<mapper namespace="shop.OrderMapper"><select id="all" resultType="shop.Order">select * from orders</select></mapper>',
});

const load = (name) => import(pathToFileURL(path.join(folder, `dist/domain/${name}.js`)).href);

test('a generated entity is a request body, though its classes refer to each other', async () => {
  await runVernal(['mappers', 'java'], { cwd: folder });
  linkPackages(folder, ['@vernal/core', '@vernal/starter-mybatis', '@types/node']);
  const tsc = path.join(CHECKOUT, 'node_modules/typescript/bin/tsc');
  assert.equal(spawnSync(process.execPath, [tsc], { cwd: folder, encoding: 'utf8' }).stdout, '');
  // A base class that imported its subclass could not be loaded first.
  await load('entity');
  const { Order } = await load('order');
  const { Line } = await load('line');
  let order;

  @RestController()
  class Orders {
    @PostMapping('/')
    add(@RequestBody(Order) given) {
      order = given;
    }
  }
  await served([Orders], async (call) => {
    await call('/', { json: { id: '1', total: 9.5, placed: '2024-01-15', state: 'paid', lines: [{ order: {} }] } });
    assert.deepEqual([order.id, order.total, order.placed, order.state], [1, '9.5', new Date('2024-01-15'), 'PAID']);
    assert.ok(order.lines[0] instanceof Line && order.lines[0].order instanceof Order);
    assertProblem(await call('/', { json: { lines: [{ quantity: 1.5 }] } }), 400, 'lines[0].quantity');
  })();
});

test.run();
