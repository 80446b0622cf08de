import type { Socket } from 'node:net';

const CHECKS = 10;

/**
 * Cuts a socket on which an answer is awaited and nothing has come for `timeout` milliseconds; 0 is for ever.
 * It counts checks and not time, so that a stall of this process is not taken for one of the server.
 */
export function watchSocket(socket: Socket, timeout: number, awaitsAnswer: () => boolean): void {
  if (timeout === 0 || socket.destroyed) return;
  /** The traffic at the last check, if an answer was awaited then. */
  let last: number | undefined;
  let silentChecks = 0;
  const check = (): void => {
    const traffic = awaitsAnswer() ? socket.bytesRead + socket.bytesWritten : undefined;
    silentChecks = traffic !== undefined && traffic === last ? silentChecks + 1 : 0;
    last = traffic;
    if (silentChecks < CHECKS) return;
    const error = new Error(`The server sent nothing for ${timeout} ms (socketTimeout), so the connection was cut.`);
    socket.destroy(Object.assign(error, { code: 'ETIMEDOUT' }));
  };
  const timer = setInterval(check, Math.min(Math.ceil(timeout / CHECKS), 2 ** 31 - 1)).unref();
  socket.once('close', () => clearInterval(timer));
}
