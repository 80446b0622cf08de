import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startTestApplication } from '@vernal/autoconfigure/testing';
import { WebServer } from '@vernal/starter-web';
import { Application } from '../application.js';

test('a note is created, read and deleted', async (t) => {
  const context = await startTestApplication(Application, { profiles: ['test'] });
  t.after(() => context.close());

  const created = await fetch(new URL('/notes', context.getBean(WebServer).url), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ title: 'Water the beans' }),
  });
  assert.equal(created.status, 201);

  const location = new URL(created.headers.get('location') ?? '', created.url);
  assert.deepEqual(await (await fetch(location)).json(), await created.json());
  await fetch(location, { method: 'DELETE' });
  assert.equal((await fetch(location)).status, 404);
});
