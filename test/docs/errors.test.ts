import assert from 'node:assert/strict';
import { test } from 'uvu';
import { PAGES, readPage } from '../support/doc-examples.js';
import { publishedSources } from '../support/sources.js';

const sources = publishedSources();
const raised = new Set(sources.flatMap(({ text }) => text.match(/(?<=['"`])VERNAL_[A-Z\d_]+(?=['"`])/g) ?? []));
const listed = readPage('docs/errors.md').match(/(?<=^\| `)VERNAL_\w+(?=` +\| \S)/gm);

test('every code is in the reference', () => {
  assert.deepEqual(
    [...raised].filter((code) => !listed.includes(code)),
    [],
  );
});

test('the reference lists no code twice', () => {
  assert.deepEqual(
    listed.filter((code, at) => listed.indexOf(code) !== at),
    [],
  );
});

test('no page names a code that is gone', () => {
  const gone = PAGES.flatMap((page) =>
    (readPage(page).match(/\bVERNAL_(?!TEST_|BENCH_)[A-Z\d_]+\b(?!=)/g) ?? [])
      .filter((code) => !raised.has(code))
      .map((code) => `${page}: ${code}`),
  );
  assert.deepEqual(gone, []);
});

test('no code is put together at run time, where this test would miss it', () => {
  const assembled = sources.filter(({ text }) => /VERNAL_\w*(\$\{|['"] \+)/.test(text));
  assert.deepEqual(
    assembled.map(({ file }) => file),
    [],
  );
});

test.run();
