import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { TLSSocket } from 'node:tls';
import { createDataSource } from '@vernal/starter-jdbc';
import { test } from 'uvu';
import { assertFails } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';

function certificate(altName) {
  const cwd = tempFolder();
  const command = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=${altName}`;
  execFileSync('openssl', command.split(' '), { cwd, stdio: 'ignore' });
  return { path: `${cwd}/cert.pem`, cert: fs.readFileSync(`${cwd}/cert.pem`), key: fs.readFileSync(`${cwd}/key.pem`) };
}
const [ours, elsewhere] = [certificate('IP:127.0.0.1'), certificate('DNS:localhost')];

function mysqlGreeting(offersTls) {
  const capabilities = offersTls ? '\xff\xff' : '\xff\xf7';
  const body = `\x0a8.0.0\0\x01\0\0\0saltsalt\0${capabilities}\x2d\x02\0\x08\0\x15${'\0'.repeat(10)}saltsaltsalt\0mysql_native_password\0`;
  return Buffer.from(`${String.fromCharCode(body.length)}\0\0\0${body}`, 'latin1');
}

/** How the login reaches a server that goes only as far as the handshake: 'clear', 'encrypted' or 'never'. */
async function login(scheme, query, identity) {
  let arrived = 'never';
  const listen = (socket, how) =>
    socket
      .on('error', () => {})
      .on('data', (data) => {
        if (!data.includes('teller')) return;
        arrived = how;
        socket.destroy();
      });
  const server = net.createServer((socket) => {
    const mysql = scheme !== 'postgresql';
    if (mysql) socket.write(mysqlGreeting(identity));
    socket
      .on('error', () => {})
      .once('readable', () => {
        const first = socket.read(mysql ? 36 : 8);
        if (!first) return;
        const asks = mysql ? first[0] === 32 : first.readInt32BE(4) === 80877103;
        if (asks && !mysql) socket.write(identity ? 'S' : 'N');
        if (asks && identity)
          listen(new TLSSocket(socket, { isServer: true, cert: identity.cert, key: identity.key }), 'encrypted');
        else listen(socket, 'clear').resume();
      });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `jdbc:${scheme}://127.0.0.1:${server.address().port}/bank?${query}`;
  try {
    await assertFails(
      () => createDataSource({ url, username: 'teller', connectionTimeout: 5000 }),
      'VERNAL_CANNOT_CONNECT',
    );
  } finally {
    server.close();
  }
  return arrived;
}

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
