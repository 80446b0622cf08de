import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startTestApplication } from '@vernal/autoconfigure/testing';
import { WebServer } from '@vernal/starter-web';
import { Application } from '../application.js';

test('GET / greets by name', async (t) => {
  const context = await startTestApplication(Application, { profiles: ['test'] });
  t.after(() => context.close());
  const response = await fetch(new URL('/?name=Ada', context.getBean(WebServer).url));
  assert.deepEqual(await response.json(), { message: 'Hello, Ada' });
});
