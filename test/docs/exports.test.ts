import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { PAGES, readPage } from '../support/doc-examples.js';
import { CHECKOUT } from '../support/projects.js';

const RENAMED = /^\/\/ exported as (\w+)$/m;
const DECLARED = /^(?:abstract class|class|interface|type|const|function|enum|namespace|export \{) (\w+)/m;

/** Each entry point in api/, with the names that it exports. */
function entryPoints() {
  return fs.readdirSync(path.join(CHECKOUT, 'api')).flatMap((file) => {
    const sections = readPage(`api/${file}`).split('\n// ===== ');
    return sections
      .filter((section) => section.startsWith('@vernal/'))
      .map((section) => {
        const [heading, ...declarations] = section.trim().split('\n\n');
        const names = declarations.map((text) => (RENAMED.exec(text) ?? DECLARED.exec(text))[1]);
        return { specifier: heading.split(' ')[0], names };
      });
  });
}

// Only code counts, so that an ordinary word such as "Column" does not pass for an export.
const code = PAGES.flatMap((page) => readPage(page).match(/^```[^]*?^```$|`[^`\n]+`/gm) ?? []);
const named = new Set(code.join(' ').match(/\w+/g));

for (const { specifier, names } of entryPoints()) {
  test(`every export of ${specifier} is named in the manual`, () => {
    assert.ok(names.length > 0);
    assert.deepEqual(
      names.filter((name) => !named.has(name)),
      [],
    );
  });
}

test.run();
