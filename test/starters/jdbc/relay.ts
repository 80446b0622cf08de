import { once } from 'node:events';
import net from 'node:net';

/** Stands in front of a test server. After `passOnly(n)`, the server's answers stop at that many more bytes. */
export async function startRelay(databaseUrl) {
  const url = new URL(databaseUrl);
  const target = { host: url.hostname, port: Number(url.port) };
  const sockets = [];
  let allowance = Infinity;
  const server = net.createServer((near) => {
    const far = net.connect(target);
    for (const socket of [near, far]) sockets.push(socket.on('error', () => {}));
    near.on('close', () => far.destroy()).pipe(far);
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
    close() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
