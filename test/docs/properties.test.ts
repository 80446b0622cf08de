import assert from 'node:assert/strict';
import { test } from 'uvu';
import { readPage } from '../support/doc-examples.js';
import { PROPERTY_KEYS, UNREACHED_CLASSES } from '../support/property-keys.js';

const plain = (key) => key.replace(/<\w+>/g, '*').replace('[n]', '[*]');
const rows = [...readPage('docs/properties.md').matchAll(/^\| `([^`]+)` +\|(.*)\|(.*)\|(.*)\|$/gm)].map(
  ([, key, type, initial]) => ({ key: plain(key), initial, sameAs: /as `(.+)\.\*`/.exec(type)?.[1] }),
);

/** The rows that document a key: its own, or that of a section which is like another, and then the other's. */
function rowsOf(key) {
  const own = rows.find((row) => row.key === key);
  if (own) return [own];
  for (const row of rows.filter(({ sameAs }) => sameAs)) {
    const prefix = row.key.slice(0, -1);
    const others = key.startsWith(prefix) ? rowsOf(`${plain(row.sameAs)}.${key.slice(prefix.length)}`) : [];
    if (others.length > 0) return [row, ...others];
  }
  // The code may name one member of a family that the page lists as a whole, or bind a map whose keys the page lists.
  const matches = (pattern) => new RegExp(`^${pattern.replace(/[.[\]]/g, '\\$&').replaceAll('*', '[^.]+')}$`).test(key);
  const isWithin = (row) => key.endsWith('.*') && row.key.startsWith(key.slice(0, -1));
  return rows.filter((row) => !row.sameAs && (matches(row.key) || isWithin(row)));
}

test('every class of properties is looked at', () => {
  assert.deepEqual(UNREACHED_CLASSES, []);
});

test('every key is in the reference', () => {
  const missing = PROPERTY_KEYS.map(({ key }) => key).filter((key) => rowsOf(key).length === 0);
  assert.deepEqual([...new Set(missing)], []);
});

test('the reference has no key that is gone, and none twice', () => {
  const used = new Set(PROPERTY_KEYS.flatMap(({ key }) => rowsOf(key)));
  assert.deepEqual(
    rows.filter((row) => !used.has(row)).map(({ key }) => key),
    [],
  );
});

test('a default that the code states plainly is the one in the reference', () => {
  const wrong = PROPERTY_KEYS.filter(
    ({ key, initial }) => initial && rowsOf(key).at(-1)?.initial.includes(`\`${initial}\``) === false,
  );
  assert.deepEqual(wrong, []);
});

test.run();
