import assert from 'node:assert/strict';
import { DataSourceTransactionManager } from '@vernal/starter-jdbc';
import { onEachServer } from '../../support/databases.js';
import { assertIncludes } from '../../support/failures.js';
import { captureLogs } from '../../support/logs.js';
import { closedPort, withProperties } from './fixture.js';
import { certificate, handshakeServer } from './handshake-server.js';

const logs = captureLogs();
const [ours, elsewhere] = [certificate('IP:127.0.0.1'), certificate('DNS:localhost')];

onEachServer("A replica's options", (test, database) => {
  const mysql = database.dialect === 'mysql';
  const offset = mysql
    ? 'select timestampdiff(hour, utc_timestamp(), now())'
    : 'select extract(timezone_hour from now())::int';
  const offsetOfReplica = (primary, replica) =>
    withProperties({ ...primary, replicas: [replica] }, (jdbc, dataSource) =>
      new DataSourceTransactionManager(dataSource).execute({ readOnly: true }, () => jdbc.queryForObject(offset)),
    );

  test("are the primary's, unless it has its own by any name", async () => {
    const { url } = database;
    const inUrl = { url: `${url}?connectionTimeZone=GMT+9` };
    const inProperties = { url, hikari: { dataSourceProperties: { serverTimezone: 'GMT+9' } } };
    for (const primary of [inUrl, inProperties]) {
      assert.equal(await offsetOfReplica(primary, { url }), 9);
      assert.equal(await offsetOfReplica(primary, { url: `${url}?serverTimezone=GMT+2` }), 2);
    }
  });

  /** How a replica's login reaches a server with this certificate. */
  async function replicaLogin(primaryQuery, replicaUrl, identity) {
    const server = await handshakeServer(database.dialect, identity);
    const url = replicaUrl(`${database.dialect}://teller@127.0.0.1:${server.port}/bank`);
    await withProperties({ url: database.url + primaryQuery, replicas: [{ url }] }, () => {}).finally(server.close);
    return server.arrived;
  }

  test('include TLS, however either URL is spelt', async () => {
    const preferred = mysql ? '?useSSL=true' : '?sslmode=prefer';
    assert.equal(await replicaLogin(preferred, (url) => url, ours), 'encrypted');
    assert.equal(await replicaLogin(mysql ? '?useSSL=false' : '?ssl=false', (url) => `jdbc:${url}`, ours), 'clear');
    assert.equal(await replicaLogin('', (url) => `jdbc:${url}`, ours), 'encrypted');
  });

  test('lower TLS only by saying so, and with a warning', async () => {
    const verified = mysql
      ? `sslMode=VERIFY_IDENTITY&sslCa=${ours.path}`
      : `sslmode=verify-full&sslrootcert=${ours.path}`;
    // A replica's settings are read before the primary is found to be down.
    const warningsFor = async (query) => {
      logs.length = 0;
      const url = `${database.dialect}://127.0.0.1:${await closedPort()}/bank`;
      const opening = withProperties({ url: `${url}?${verified}`, replicas: [{ url: `${url}?${query}` }] }, () => {});
      await assert.rejects(opening, { code: 'VERNAL_CANNOT_CONNECT' });
      return logs.join();
    };
    assert.equal(await warningsFor(mysql ? 'useSSL=true' : `sslrootcert=${elsewhere.path}`), '');
    assertIncludes(await warningsFor(mysql ? 'useSSL=false' : 'ssl=false'), 'does not use TLS', 'by its primary');
    assertIncludes(await warningsFor(mysql ? 'sslMode=REQUIRED' : 'sslmode=require'), 'by its primary');
  });

  test("leave out the primary's server and user", async () => {
    const { hostname, port } = new URL(database.url);
    const place = mysql ? '?user=' + new URL(database.url).username : `?host=${hostname}&port=${port}`;
    assert.equal(await replicaLogin(place, (url) => url, undefined), 'clear');
  });
});
