import assert from 'node:assert/strict';
import { test } from 'node:test';
import { startTestApplication } from '@vernal/autoconfigure/testing';
import { Application } from './application.js';

test('the application starts with its settings', async (t) => {
  const context = await startTestApplication(Application, { profiles: ['test'] });
  t.after(() => context.close());
  assert.equal(context.environment.getProperty('spring.application.name'), 'PROJECT_NAME');
});
