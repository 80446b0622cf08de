import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { TLSSocket } from 'node:tls';
import { createDataSource } from '@vernal/starter-jdbc';
import { assertFails } from '../../support/failures.js';
import { tempFolder } from '../../support/folders.js';

export function certificate(altName) {
  const cwd = tempFolder();
  const command = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext subjectAltName=${altName}`;
  execFileSync('openssl', command.split(' '), { cwd, stdio: 'ignore' });
  return {
    keyPath: `${cwd}/key.pem`,
    path: `${cwd}/cert.pem`,
    cert: fs.readFileSync(`${cwd}/cert.pem`),
    key: fs.readFileSync(`${cwd}/key.pem`),
  };
}

function mysqlGreeting(offersTls) {
  const capabilities = offersTls ? '\xff\xff' : '\xff\xf7';
  const body = `\x0a8.0.0\0\x01\0\0\0saltsalt\0${capabilities}\x2d\x02\0\x08\0\x15${'\0'.repeat(10)}saltsaltsalt\0mysql_native_password\0`;
  return Buffer.from(`${String.fromCharCode(body.length)}\0\0\0${body}`, 'latin1');
}

/** A server that goes only as far as the handshake. `arrived` is how the login did: 'clear', 'encrypted' or 'never'. */
export async function handshakeServer(scheme, identity) {
  const seen = { arrived: 'never', serverName: undefined, port: 0, close: () => server.close() };
  const listen = (socket, how) =>
    socket
      .on('error', () => {})
      .on('data', (data) => {
        if (!data.includes('teller')) return;
        seen.arrived = how;
        seen.serverName = socket.servername;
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
  seen.port = server.address().port;
  return seen;
}

/** How the login of a data source with these options reaches such a server. */
export async function login(scheme, query, identity, options = {}) {
  const server = await handshakeServer(scheme, identity);
  const url = `jdbc:${scheme}://127.0.0.1:${server.port}/bank?${query}`;
  try {
    await assertFails(
      () => createDataSource({ url, username: 'teller', connectionTimeout: 5000, ...options }),
      'VERNAL_CANNOT_CONNECT',
    );
  } finally {
    server.close();
  }
  return server.arrived;
}
