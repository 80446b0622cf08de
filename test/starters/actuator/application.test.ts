import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { CHECKOUT, createProject, linkPackages, runProject } from '../../support/projects.js';

const MAIN = `
import { createRequire } from 'node:module';
import { SpringBootApplication } from '@vernal/autoconfigure';
import { AvailabilityChangeEvent, ContextClosedEvent, SpringApplication } from '@vernal/core';
import { WebServer } from '@vernal/starter-web';

@SpringBootApplication()
class Shop {}

const context = await SpringApplication.run(Shop);
const server = context.containsBean(WebServer) ? context.getBean(WebServer) : { port: -1 };
const seen = [];
const probe = async (name) => seen.push(name + ' ' + (await fetch(server.url + '/actuator/health/' + name)).status);
if (server.port > 0) {
  await probe('readiness');
  await AvailabilityChangeEvent.publish(context, 'BROKEN');
  await probe('liveness');
  context.addApplicationListener({ onApplicationEvent: (event) => event instanceof ContextClosedEvent && probe('readiness') });
}
await context.close();
if (Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('prom-client'))) seen.push('prom-client');
console.log('Seen: [' + seen.join(', ') + ']');
`;

/** Has a copy of the starter, since a link would find the optional peers in the checkout. */
async function projectWithoutPeers() {
  const name = '@vernal/starter-actuator';
  const folder = await createProject({ 'src/main.ts': MAIN }, { dependencies: [name] });
  const copy = path.join(folder, 'node_modules', name);
  fs.unlinkSync(copy);
  for (const part of ['package.json', 'META-INF', 'dist'])
    fs.cpSync(path.join(CHECKOUT, 'starters/actuator', part), path.join(copy, part), { recursive: true });
  linkPackages(folder, ['@vernal/starter-web', 'prom-client']);
  return folder;
}

const project = projectWithoutPeers();
const LISTEN = ['--server.port=0', '--server.address=127.0.0.1'];
const PROBES = 'readiness 200, liveness 503, readiness 503';

for (const [title, args, expected] of [
  ['with no port and no controller, nothing listens', [], ''],
  ['the probes follow availability and shutdown, with no peer and no prom-client loaded', LISTEN, PROBES],
  [
    'a batch run opens no management port',
    ['--management.server.port=0', '--management.server.address=127.0.0.1', '--spring.main.web-application-type=none'],
    '',
  ],
  [
    'every endpoint starts without the peers',
    [...LISTEN, '--management.endpoints.web.exposure.include=*'],
    `${PROBES}, prom-client`,
  ],
]) {
  test(title, async () => {
    const { output } = await runProject(await project, { args });
    assert.equal(/Seen: \[(.*)\]/.exec(output)?.[1], expected, output);
    assert.doesNotMatch(output, /Actuator on|WARN/);
  });
}

test.run();
