import assert from 'node:assert/strict';
import path from 'node:path';
import { ESLint } from 'eslint';
import { test } from 'uvu';
import { CHECKOUT } from '../support/projects.js';

const eslint = new ESLint({ cwd: CHECKOUT });

async function objections(file, specifier) {
  const [{ messages }] = await eslint.lintText(`import '${specifier}';\n`, { filePath: path.join(CHECKOUT, file) });
  return messages.map(({ message }) => message).join('\n');
}

for (const [file, specifier, expected] of [
  ['core/src/beans/x.ts', '@vernal/autoconfigure', /may not import/],
  ['starters/jdbc/src/x.ts', '@vernal/starter-mybatis', /may not import/],
  ['starters/mybatis/src/engine/x.ts', '@vernal/core', /may not import/],
  ['demo-app/src/x.ts', '../../core/src/index.js', /another package/],
  ['demo-app/src/x.ts', '@vernal/core/dist/beans/index.js', /not a public export/],
  ['core/src/errors/x.ts', '../context/index.js', /cycle: core\/src\/errors\/ -> core\/src\/context\//],
  ['starters/jdbc/src/x.ts', '@vernal/core', /^$/],
]) {
  test(`${file} importing ${specifier}`, async () => assert.match(await objections(file, specifier), expected));
}

test.run();
