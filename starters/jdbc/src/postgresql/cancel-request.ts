import { once } from 'node:events';
import net from 'node:net';
import tls from 'node:tls';

const CANCEL_REQUEST = 80877102;
const SSL_REQUEST = 80877103;
const TIMEOUT_MILLIS = 5000;

export interface CancelTarget {
  readonly address: net.NetConnectOpts;
  /** Absent where the connection is not encrypted. */
  readonly tls: tls.ConnectionOptions | undefined;
  readonly processId: number;
  readonly secretKey: number;
}

/** Asks the server to stop what a connection is running. It needs no login, and a pooling proxy passes it on. */
export async function sendCancelRequest(target: CancelTarget): Promise<void> {
  const plain = net.connect(target.address);
  const timer = setTimeout(() => plain.destroy(new Error('The cancel request was not answered.')), TIMEOUT_MILLIS);
  try {
    await once(plain, 'connect');
    const socket = target.tls ? await encrypt(plain, target.tls) : plain;
    socket.resume().write(message(CANCEL_REQUEST, target.processId, target.secretKey));
    // The server hangs up, politely or not, once it has acted. PgBouncer drops the request if the client does so first.
    await once(socket, 'close').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ECONNRESET') throw error;
    });
  } finally {
    clearTimeout(timer);
    plain.destroy();
  }
}

async function encrypt(socket: net.Socket, options: tls.ConnectionOptions): Promise<net.Socket> {
  socket.write(message(SSL_REQUEST));
  const answer = await new Promise((resolve, reject) => {
    socket.once('data', resolve).once('close', resolve).on('error', reject);
  });
  if (String(answer) !== 'S') throw new Error('The server refused TLS for a cancel request.');
  const secure = tls.connect({ ...options, socket }).on('error', () => {});
  await once(secure, 'secureConnect');
  return secure;
}

/** Its length, then the numbers. */
function message(...numbers: number[]): Buffer {
  const bytes = Buffer.alloc(4 * (numbers.length + 1));
  [bytes.length, ...numbers].forEach((number, index) => bytes.writeInt32BE(number, 4 * index));
  return bytes;
}
