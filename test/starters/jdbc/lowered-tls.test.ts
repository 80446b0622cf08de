import assert from 'node:assert/strict';
import { createDataSource } from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { assertFails, assertIncludes } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { closedPort } from './fixture.js';
import { certificate, handshakeServer, login } from './handshake-server.js';

const [ours, elsewhere] = [certificate('IP:127.0.0.1'), certificate('DNS:localhost')];
const logs = captureLogs();
const VARIABLES = ['PGSSLMODE', 'PGSSLROOTCERT', 'PGREQUIRESSL', 'PGCHANNELBINDING'];

test.before.each(() => {
  logs.length = 0;
  for (const name of VARIABLES) delete process.env[name];
});

test('a slip that would drop a demand for TLS fails the start', async () => {
  const place = `127.0.0.1:${await closedPort()}/bank`;
  for (const [url, expected] of [
    [`postgres://${place}?slmode=require`, 'misspelling of sslMode'],
    [`postgres://${place}?mode=verify-full`, 'misspelling of sslMode'],
    [`mysql://${place}?sllMode=VERIFY_IDENTITY`, 'misspelling of sslMode'],
    [`mysql://${place}?useSLL=true`, 'misspelling of useSSL'],
    [`mysql://${place}?sll=true`, 'misspelling of ssl'],
    [`mysql://${place}?useUnicode=true?sslMode=REQUIRED`, 'Only & separates'],
    [`mysql://${place}?characterEncoding=utf8;requireSSL=true`, 'Only & separates'],
    [`mysql://${place}?useUnicode=true&amp;useSSL=true`, '&amp;'],
    [`postgres://${place}?ApplicationName=shop%26sslmode=require`, 'Only & separates'],
    [`postgres://${place}?password=hunter2;sslmode=verify-full`, 'Only & separates'],
    [`postgres://${place}?gssEncMode=require`, 'gssEncMode'],
    [`postgres://${place}?channel_binding=require`, 'channelBinding'],
  ]) {
    const error = await assertFails(() => createDataSource({ url }), 'VERNAL_BAD_URL_OPTION', expected);
    assert.doesNotMatch(error.message, /hunter2/);
  }
});

test('a slip that asks for no TLS is only named', async () => {
  assert.equal(
    await login('mysql', 'useSL=false&sql_mode=ANSI&ttl=60&useUnicode=true;useSSL=false', ours),
    'encrypted',
  );
  assertIncludes(logs.join(), 'no effect: useSL, sql_mode, ttl', 'useUnicode');
});

test('of options that contradict each other, the one that loses is named', async () => {
  for (const [scheme, query, options, expected] of [
    ['mysql', 'sslMode=DISABLED&requireSSL=true', {}, 'by requireSSL'],
    ['mysql', 'useSSL=false&verifyServerCertificate=true', {}, 'by verifyServerCertificate'],
    ['mysql', `sslMode=REQUIRED&sslCa=${elsewhere.path}`, {}, 'by sslCa'],
    ['mysql', 'sslMode=REQUIRED&ssl-mode=DISABLED', {}, 'only ssl-mode=DISABLED counts'],
    ['mysql', 'sslMode=REQUIRED', { dataSourceProperties: { sslMode: 'DISABLED' } }, 'only sslMode=DISABLED counts'],
    ['postgresql', 'ssl=true&sslmode=prefer', {}, 'by ssl.'],
  ]) {
    logs.length = 0;
    assert.notEqual(await login(scheme, query, ours, options), 'never');
    assertIncludes(logs.join(), expected);
  }
});

test('options that agree get no warning', async () => {
  await login('postgresql', 'ssl=true&sslmode=require&sslmode=require', ours);
  await login('mysql', 'useSSL=true&requireSSL=true&verifyServerCertificate=false', ours);
  assert.deepEqual(logs, []);
});

test("as in pgJDBC, a property does not weaken the URL's mode", async () => {
  const withMode = (sslmode) => ({ dataSourceProperties: { sslmode } });
  assert.equal(await login('postgresql', 'sslmode=require', ours, withMode('disable')), 'encrypted');
  assert.equal(await login('postgresql', 'sslmode=disable', ours, withMode('require')), 'encrypted');
});

test('PGSSLMODE holds unless the URL names a mode', async () => {
  process.env.PGSSLMODE = 'verify-full';
  for (const query of [
    `sslrootcert=${elsewhere.path}`,
    `sslcert=${ours.path}&sslkey=${ours.keyPath}`,
    'ssl=true&sslfactory=org.postgresql.ssl.NonValidatingFactory',
  ])
    assert.equal(await login('postgresql', query, elsewhere), 'never', query);
  assert.equal(await login('postgresql', 'sslmode=require', elsewhere), 'encrypted');
  assert.deepEqual(logs, []);
  assert.equal(await login('postgresql', 'ssl=false', elsewhere), 'clear');
  assertIncludes(logs.join(), 'by PGSSLMODE');
});

test("libpq's other variables are honoured, or named", async () => {
  process.env.PGREQUIRESSL = '1';
  process.env.PGCHANNELBINDING = 'require';
  assert.equal(await login('postgresql', '', undefined), 'never');
  assertIncludes(logs.join(), /do NOT protect .*PGCHANNELBINDING/);
  process.env.PGSSLROOTCERT = ours.path;
  assert.equal(await login('postgresql', 'sslmode=verify-full', ours), 'encrypted');
  assert.equal(await login('postgresql', 'sslmode=require', elsewhere), 'never');
  process.env.PGSSLROOTCERT = `${ours.path}.absent`;
  await assertFails(
    async () => createDataSource({ url: `postgres://127.0.0.1:${await closedPort()}/bank?sslmode=verify-ca` }),
    'VERNAL_BAD_URL_OPTION',
    'PGSSLROOTCERT',
  );
});

test('the server is named in the handshake', async () => {
  for (const scheme of ['mysql', 'postgresql']) {
    const server = await handshakeServer(scheme, elsewhere);
    await assert.rejects(createDataSource({ url: `jdbc:${scheme}://teller@localhost:${server.port}/bank` }));
    server.close();
    assert.equal(server.serverName, 'localhost');
  }
});

test.run();
