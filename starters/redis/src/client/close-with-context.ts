import type { Redis } from 'ioredis';

const QUIT_MILLIS = 1000;

/** A client has no `close` for the container to find. */
export function closeWithContext(client: Redis): Redis {
  return Object.assign(client, { [Symbol.asyncDispose]: () => close(client) });
}

async function close(client: Redis): Promise<void> {
  if (client.status === 'ready') {
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, QUIT_MILLIS);
      const done = () => resolve(clearTimeout(timer));
      client.quit().then(done, done);
    });
  }
  client.disconnect();
}
