import assert from 'node:assert/strict';
import path from 'node:path';
import { parseXml } from '@vernal/core/support';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';

const texts = (element) => element.children.map(({ text, name, line }) => [text ?? name, line]);

test('nodes know their lines, after wide characters and CRLF too', () => {
  const root = parseXml('<a t="😀书">\r\n<b/>\r\n\r\n<c/></a>', 'a.xml');
  assert.deepEqual(
    texts(root).filter(([text]) => text.trim()),
    [
      ['b', 2],
      ['c', 4],
    ],
  );
});

test('a comment splits no word and shifts no line; CDATA is a node of its own', () => {
  assert.deepEqual(texts(parseXml('<a>x<!-- c -->y<![CDATA[<]]>z</a>', 'a.xml')), [
    ['xy', 1],
    ['<', 1],
    ['z', 1],
  ]);
  assert.deepEqual(texts(parseXml('<a>x\n<!--\n\n-->y</a>', 'a.xml')), [
    ['x\n', 1],
    ['y', 4],
  ]);
});

test('malformed XML names the line, and does not repeat it', async () => {
  const error = await assertFails(
    () => parseXml('<a>\n<b password="hunter2">\n</a>', 'a.xml'),
    'VERNAL_MALFORMED_XML',
    /a\.xml:3/,
  );
  assert.doesNotMatch(error.message, /hunter2/);
});

test('an external entity is not read', async () => {
  const secret = path.join(tempFolder({ 'secret.txt': 'hunter2' }), 'secret.txt');
  const xml = `<!DOCTYPE a [<!ENTITY e SYSTEM "file://${secret}">]>\n<a>&e;</a>`;
  await assertFails(() => parseXml(xml, 'a.xml'), 'VERNAL_MALFORMED_XML', 'a.xml:2');
});

test('nesting and size have limits', async () => {
  for (const depth of [200, 100_000]) {
    await assertFails(
      () => parseXml('<a>'.repeat(depth) + '</a>'.repeat(depth), 'a.xml'),
      'VERNAL_NESTING_TOO_DEEP',
      'a.xml',
    );
  }
  await assertFails(() => parseXml(`<a>${' '.repeat(9 << 20)}</a>`, 'a.xml'), 'VERNAL_FILE_TOO_LARGE', 'a.xml');
});

test.run();
