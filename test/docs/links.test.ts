import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { PAGES, readPage } from '../support/doc-examples.js';
import { CHECKOUT } from '../support/projects.js';

const prose = (page) => readPage(page).replace(/^```[^]*?^```$/gm, '');
const exists = (file) => fs.existsSync(path.join(CHECKOUT, file));

function anchorsOf(page) {
  const headings = [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replace(/[^\w -]/g, '').replaceAll(' ', '-'));
}

test('every link leads to a file and a heading that exist', () => {
  const broken = PAGES.flatMap((page) =>
    [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].flatMap(([link, file, anchor]) => {
      const target = file ? path.join(path.dirname(page), file) : page;
      return exists(target) && (!anchor || anchorsOf(target).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  assert.deepEqual(broken, []);
});

test('the README lists every page', () => {
  assert.deepEqual(
    PAGES.filter((page) => page !== 'README.md' && !readPage('README.md').includes(`(${page})`)),
    [],
  );
});

test('the folders that the architecture names exist', () => {
  const folders = [...prose('docs/architecture.md').matchAll(/`([\w/-]+\/)`/g)].map(([, folder]) => folder);
  assert.ok(folders.length > 10);
  assert.deepEqual(
    folders.filter((folder) => !exists(folder)),
    [],
  );
});

test.run();
