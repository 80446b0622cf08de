import { getLogger } from '@vernal/core';
import { Redis, type RedisOptions } from 'ioredis';
import { closeWithContext } from './close-with-context.js';
import { describeFailure } from './describe-failure.js';

const log = getLogger('vernal.redis');

/** A client that connects at its first command and logs an outage once. */
export function openClient(options: RedisOptions): Redis {
  const client = new Redis({ ...options, lazyConnect: true, maxRetriesPerRequest: 1, disconnectTimeout: 100 });
  let down = false;
  client.on('error', (error: Error & { command?: { name: string; args: unknown[] } }) => {
    // The same object rejects the waiting commands, and the handshake's arguments hold the password.
    if (error.command) error.command.args = [];
    // ioredis would go on in database 0.
    if (error.command?.name === 'select') client.disconnect(true);
    if (!down) log.warn(`${describeFailure(client, error)}. The client keeps trying.`);
    down = true;
  });
  // Left alone, these would run twice or wait out their timeout, whose timers keep a closed application alive.
  client.on('close', () => {
    for (let sent = client.commandQueue.shift(); sent; sent = client.commandQueue.shift())
      sent.command.reject(new Error('The connection to Redis was lost before the command was answered.'));
  });
  client.on('ready', () => {
    if (down) log.info(`Redis at ${options.host}:${options.port} is back.`);
    down = false;
  });
  return closeWithContext(client);
}
