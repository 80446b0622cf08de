import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { examplesOf, PAGES } from '../support/doc-examples.js';
import { tempFolder } from '../support/folders.js';
import { CHECKOUT, startNode } from '../support/projects.js';

const compilerOptions = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'ES2023',
  lib: ['ES2023', 'ESNext.Disposable'],
  module: 'NodeNext',
  types: ['node'],
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

test('every TypeScript example compiles under strict', async () => {
  const files = PAGES.flatMap((page) =>
    examplesOf(page)
      .filter(({ language }) => language === 'ts')
      .map(({ code, line, file }) => [`${page}/${file ?? `line-${line}.ts`}`, code]),
  );
  assert.ok(files.length > 10);
  const folder = tempFolder({
    ...Object.fromEntries(files),
    'package.json': '{"type":"module"}',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  fs.symlinkSync(path.join(CHECKOUT, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
  const { code, output } = await startNode([path.join(CHECKOUT, 'node_modules/typescript/bin/tsc')], { cwd: folder })
    .exited;
  assert.deepEqual([output, code], ['', 0]);
});

test.run();
