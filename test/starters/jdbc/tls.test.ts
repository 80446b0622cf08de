import assert from 'node:assert/strict';
import { test } from 'uvu';
import { certificate, login } from './handshake-server.js';

const [ours, elsewhere] = [certificate('IP:127.0.0.1'), certificate('DNS:localhost')];

for (const [scheme, { off, prefer, require, ca, full, root }] of Object.entries({
  mysql: {
    off: ['sslMode=DISABLED', 'useSSL=false'],
    prefer: ['sslMode=PREFERRED'],
    require: ['sslMode=REQUIRED', 'useSSL=true&requireSSL=true'],
    ca: ['sslMode=VERIFY_CA', 'useSSL=true&verifyServerCertificate=true'],
    full: ['sslMode=VERIFY_IDENTITY', 'ssl=true'],
    root: 'sslCa',
  },
  mariadb: {
    off: ['sslMode=disable'],
    prefer: [''],
    require: ['sslMode=trust'],
    ca: ['sslMode=verify-ca'],
    full: ['useSSL=true'],
    root: 'serverSslCert',
  },
  postgresql: {
    off: ['sslmode=disable'],
    prefer: ['sslmode=prefer'],
    require: ['sslmode=require'],
    ca: ['sslmode=verify-ca'],
    full: ['sslmode=verify-full', 'ssl=true'],
    root: 'sslrootcert',
  },
})) {
  const expect = async (queries, identity, expected, trusted) => {
    for (const query of queries) {
      const arrived = await login(scheme, trusted ? `${query}&${root}=${trusted.path}` : query, identity);
      assert.equal(arrived, expected, `${query}: ${arrived}`);
    }
  };

  test(`${scheme}: required TLS sends no login to a server without it`, async () => {
    await expect([...require, ...ca, ...full], undefined, 'never');
    await expect([...off, ...prefer], undefined, 'clear');
  });

  test(`${scheme}: TLS is on where the server offers it`, async () => {
    await expect([...prefer, ...require], ours, 'encrypted');
    await expect([...ca, ...full], ours, 'encrypted', ours);
    await expect(off, ours, 'clear');
  });

  test(`${scheme}: verifying refuses an unknown authority, and another host's certificate`, async () => {
    await expect([...ca, ...full], ours, 'never');
    await expect([...ca, ...full], ours, 'never', elsewhere);
    await expect(full, elsewhere, 'never', elsewhere);
    await expect(ca, elsewhere, 'encrypted', elsewhere);
  });
}

test.run();
