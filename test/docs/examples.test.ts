import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { USER_COMPILER_OPTIONS } from '../support/compiler-options.js';
import { examplesOf, PAGES } from '../support/doc-examples.js';
import { tempFolder } from '../support/folders.js';
import { CHECKOUT, startNode } from '../support/projects.js';

const compilerOptions = { ...USER_COMPILER_OPTIONS, noEmit: true };

test('every TypeScript example compiles under strict', async () => {
  // The tutorial's examples need their project, and are compiled in it.
  const files = PAGES.filter((page) => page !== 'docs/tutorial.md').flatMap((page) =>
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
