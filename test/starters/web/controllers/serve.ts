import assert from 'node:assert/strict';
import { ApplicationContextRunner } from '@vernal/autoconfigure/testing';
import { WebAutoConfiguration, WebServer } from '@vernal/starter-web';
import { captureLogs } from '../../../support/logs.js';

export const runnerOf = (configurations, { properties = {}, autoConfigurations = [], ...options } = {}) =>
  new ApplicationContextRunner({
    autoConfigurations: [WebAutoConfiguration, ...autoConfigurations],
    configurations,
    properties: { 'server.address': '127.0.0.1', 'server.port': '0', ...properties },
    ...options,
  });

/** A test that gets `call(path, init)` for a running server, and the log's lines. `init.json` is a JSON body. */
export const served = (classes, act, options?) => () => {
  const logs = captureLogs();
  return runnerOf(classes, options).run(async (context) => {
    const { port } = context.getBean(WebServer);
    const call = async (path, { json, ...init } = {}) => {
      const body = typeof json === 'string' ? json : JSON.stringify(json);
      const post = json === undefined ? {} : { body, headers: { 'content-type': 'application/json' } };
      const method = json === undefined && !init.body ? 'GET' : 'POST';
      const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, redirect: 'manual', ...post, ...init });
      const text = await response.text();
      const headers = Object.fromEntries(response.headers);
      return {
        status: response.status,
        headers,
        text,
        body: text && /json/.test(headers['content-type']) ? JSON.parse(text) : text,
      };
    };
    await act(call, logs, context);
  });
};

export function assertProblem(response, status, ...fields) {
  assert.equal(response.status, status, response.text);
  assert.match(response.headers['content-type'], /^application\/problem\+json/);
  assert.equal(response.headers['x-content-type-options'], 'nosniff');
  assert.equal(response.body.status, status);
  assert.deepEqual(response.body.errors?.map(({ field }) => field) ?? [], fields);
}
