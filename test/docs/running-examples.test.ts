import assert from 'node:assert/strict';
import { test } from 'uvu';
import { examplesOf } from '../support/doc-examples.js';
import { assertIncludes } from '../support/failures.js';
import { createProject, runProject, startProject } from '../support/projects.js';

const example = (page, word) => examplesOf(`docs/${page}.md`).find(({ code }) => code.includes(word)).code;

const main = (statements = '') => `
  import { SpringApplication } from '@vernal/core';
  import { SpringBootApplication } from '@vernal/autoconfigure';
  @SpringBootApplication() class App {}
  const context = await SpringApplication.run(App);
  ${statements}`;

async function outputOf(files, statements, dependencies = []) {
  const project = await createProject({ ...files, 'src/main.ts': main(statements) }, { dependencies });
  const { code, output } = await runProject(project);
  assert.equal(code, 0, output);
  return output;
}

test('the lifecycle example prints its lines in order', async () => {
  const output = await outputOf({ 'src/beans.ts': example('lifecycle', 'Poller') }, 'await context.close();');
  assert.deepEqual(output.match(/^\d\. \w+/gm), ['1. load', '2. start', '3. stop', '4. save']);
});

test('the token and the FactoryBean are injected', async () => {
  const output = await outputOf(
    { 'src/mailer.ts': example('container', 'MAILER'), 'src/rates.ts': example('container', 'RatesFactory') },
    `context.getBean('signup').mailer.send('Welcome');
     console.log(context.getBean('prices').rates, context.getBean('rates'), context.getBean('&rates'));`,
  );
  assertIncludes(output, 'Welcome', 'Rates { euro: 1.1 } Rates { euro: 1.1 } RatesFactory');
});

test('the paged method gives a page and the total', async () => {
  const output = await outputOf(
    {
      'src/shelf.ts': example('paging', 'Shelf'),
      'resources/schema.sql': `create table book (id integer primary key, title text, author text);
        insert into book (title, author) values ('A', 'x'), ('B', 'x'), ('C', 'x'), ('D', 'y');`,
    },
    `console.log(await context.getBean('shelf').firstTwo('x'));`,
    ['@vernal/starter-mybatis', 'better-sqlite3'],
  );
  assertIncludes(output, 'C, B of 3');
});

test('the upload, the ResponseEntity and the endpoint answer as the manual says', async () => {
  const project = await createProject(
    {
      'src/covers.ts': example('web', 'CoverController'),
      'src/reports.ts': example('web', 'ReportController'),
      'src/uptime.ts': example('operations', 'UptimeEndpoint'),
      'src/main.ts': main(),
    },
    { dependencies: ['@vernal/starter-web', '@vernal/starter-actuator'] },
  );
  const app = startProject(project, {
    args: ['--server.port=0', '--server.address=127.0.0.1', '--management.endpoints.web.exposure.include=uptime'],
  });
  try {
    const [, url] = await app.waitFor(/Listening on (\S+)/);

    const form = new FormData();
    form.set('title', 'Emma');
    form.set('cover', new Blob(['abc']), 'emma.png');
    const upload = await fetch(`${url}/covers`, { method: 'POST', body: form });
    assert.deepEqual(await upload.json(), { title: 'Emma', name: 'emma.png', size: 3 });

    const report = await fetch(`${url}/reports/sales`);
    assert.match(report.headers.get('content-type'), /^text\/csv/);
    assert.equal(await report.text(), 'title,sold\nEmma,3\n');
    assert.equal((await fetch(`${url}/reports/other`)).status, 404);
    const order = await fetch(`${url}/reports`, { method: 'POST' });
    assert.deepEqual(
      [order.status, order.headers.get('retry-after'), await order.json()],
      [202, '5', { queued: true }],
    );

    const uptime = await (await fetch(`${url}/actuator/uptime`)).json();
    assert.equal(typeof uptime.seconds, 'number');
  } finally {
    app.child.kill();
    await app.exited;
  }
});

test.run();
