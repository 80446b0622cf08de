import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { USER_COMPILER_OPTIONS } from '../support/compiler-options.js';
import { tempFolder, writeFiles } from '../support/folders.js';
import { CHECKOUT, startNode } from '../support/projects.js';

const report = (...args) => startNode([path.join(CHECKOUT, 'scripts/api-report.mjs'), ...args]).exited;

test('the public API is the one in api/', async () => {
  const { code, output } = await report('--check');
  assert.equal(code, 0, output);
});

test('a change to a type that an export only reaches is reported', async () => {
  const root = tempFolder({
    'package.json': '{"workspaces":["shop"]}',
    'shop/package.json': '{"name":"@a/shop","type":"module","exports":{".":{"types":"./dist/index.d.ts"}}}',
    'shop/dist/index.d.ts':
      "import type { Item } from './item.js'; export declare class Cart { add(item: Item): void }",
    'shop/dist/item.d.ts': 'export interface Item { price: number }',
  });
  assert.equal((await report(root)).code, 0);
  assert.match(fs.readFileSync(path.join(root, 'api/shop.txt'), 'utf8'), /add\(item: Item\): void;[^]*price: number;/);
  writeFiles(root, { 'shop/dist/item.d.ts': 'export interface Item { price: string }' });
  const { code, output } = await report('--check', root);
  assert.equal(code, 1);
  assert.match(output, /^- +price: number;$[^]*^\+ +price: string;$/m);
});

test('the declarations of every entry point compile without skipLibCheck', async () => {
  const reports = fs.readdirSync(path.join(CHECKOUT, 'api')).map((name) => path.join(CHECKOUT, 'api', name));
  const entries = reports.flatMap((file) => fs.readFileSync(file, 'utf8').match(/(?<=^\/\/ ===== )@\S+/gm) ?? []);
  assert.ok(entries.includes('@vernal/core/support'));
  const folder = tempFolder({
    'main.ts': entries.map((entry, at) => `export * as entry${at} from '${entry}';`).join('\n'),
    'package.json': '{"type":"module"}',
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...USER_COMPILER_OPTIONS, skipLibCheck: false, noEmit: true },
    }),
  });
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  const { code, output } = await startNode([path.join(CHECKOUT, 'node_modules/typescript/bin/tsc')], { cwd: folder })
    .exited;
  assert.deepEqual([output, code], ['', 0]);
});

test.run();
