import { once } from 'node:events';
import net from 'node:net';

/**
 * Stands in front of a test server. After `passOnly(n)`, the server's answers stop at that many more bytes. After
 * `cutAfter(n)`, the server gets that many more requests that are not selects, and then every connection ends, as if the client had died.
 */
export async function startRelay(databaseUrl) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets = [];
  const clients = [];
  let allowance = Infinity;
  let requestsLeft = Infinity;
  const server = net.createServer((near) => {
    const far = net.connect(target).setNoDelay();
    clients.push(near.setNoDelay());
    for (const socket of [near, far]) sockets.push(socket.on('error', () => {}));
    near.on('close', () => far.end());
    near.on('data', (bytes) => {
      far.write(bytes);
      if (bytes.includes('select ') || --requestsLeft > 0) return;
      server.close();
      for (const client of clients) client.destroy();
    });
    far.on('data', (bytes) => {
      near.write(bytes.subarray(0, allowance));
      allowance = Math.max(0, allowance - bytes.length);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  url.host = `127.0.0.1:${server.address().port}`;
  return {
    url: url.href,
    passOnly: (bytes) => void (allowance = bytes),
    cutAfter: (requests) => void (requestsLeft = requests),
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
