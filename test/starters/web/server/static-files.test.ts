import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'uvu';
import { assertIncludes } from '../../../support/failures.js';
import { serve } from './serve.js';

const files = {
  'package.json': '{ "dependencies": { "theme": "*" } }',
  'node_modules/theme/package.json': '{ "name": "theme" }',
  'node_modules/theme/META-INF/spring.factories': '',
  'node_modules/theme/resources/static/theme.css': 'theme',
  'node_modules/theme/resources/static/site.css': 'hidden',
  'resources/secret.txt': 'hidden',
  'resources/static/.env': 'hidden',
  'resources/static/.git/config': 'hidden',
  'resources/static/hello': 'hidden',
  'resources/static/index.html': 'home',
  'resources/static/docs/index.html': 'docs',
  'resources/static/site.css': 'site',
  'resources/static/ä 100%.txt': 'odd',
};

for (const contextPath of ['', '/shop']) {
  test(`serves the application's files, then a starter's, below '${contextPath}'`, () =>
    serve({ files, properties: { 'server.context-path': contextPath } }, async ({ text }) => {
      const paths = ['', '/', '/docs/', '/site.css?v=1', '/theme.css', '/%C3%A4%20100%25.txt', '/hello'];
      assert.deepEqual(await Promise.all(paths.map((path) => text(path))), [
        'home',
        'home',
        'docs',
        'site',
        'theme',
        'odd',
        'hello',
      ]);
    }));
}

test('answers with types, validators and ranges', () =>
  serve({ files, properties: { 'spring.web.resources.cache.period': 60 } }, async ({ request, status, text }) => {
    const { headers } = await request('/site.css', { method: 'HEAD' });
    assertIncludes([...headers].join('\n'), 'text/css', 'content-length,4', /max-age=60$/m);
    assert.equal(
      await status('/site.css', { cache: 'force-cache', headers: { 'if-none-match': headers.get('etag') } }),
      304,
    );
    assert.equal(await text('/site.css', { headers: { range: 'bytes=1-2' } }), 'it');
    assert.equal(await status('/site.css', { headers: { range: 'bytes=9-' } }), 416);
  }));

test('gives a problem for what is missing, hidden or outside', () =>
  serve({ files }, async ({ raw, context, status }) => {
    fs.symlinkSync('../secret.txt', `${context.root}/resources/static/link.txt`);
    const outside = [
      '/../secret.txt',
      '/%2e%2e/secret.txt',
      '/..%2fsecret.txt',
      '/docs/..%5c..%5csecret.txt',
      '/link.txt',
    ];
    for (const target of [
      ...outside,
      '/gone.css',
      '/.env',
      '/%2eenv',
      '/.git/config',
      '/site.css%00',
      '/site.css/',
      '//site.css',
    ])
      assertIncludes((await raw(target)).text, 'HTTP/1.1 404', 'application/problem+json');
    assert.equal(await status('/site.css', { method: 'DELETE' }), 404);
  }));

test('can be turned off or moved', async () => {
  await serve({ files, properties: { 'spring.web.resources.add-mappings': false } }, async ({ status }) =>
    assert.equal(await status('/site.css'), 404),
  );
  await serve(
    { files, properties: { 'spring.web.resources.static-locations': 'classpath:/static/docs/' } },
    async ({ text }) => assert.equal(await text('/'), 'docs'),
  );
});

test.run();
