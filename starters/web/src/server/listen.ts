import { lookup } from 'node:dns/promises';
import { isIP } from 'node:net';
import { type Environment, VernalError } from '@vernal/core';
import { messageOf } from '@vernal/core/support';
import type { FastifyInstance } from 'fastify';
import type { ServerProperties } from '../settings/server-properties.js';

const codeOf = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? '';

/** Binds the socket, and explains why it could not. */
export async function listen(app: FastifyInstance, server: ServerProperties, environment: Environment): Promise<void> {
  const { port, address } = server;
  try {
    if (address) await app.listen({ port, host: await resolve(address) });
    else await listenEverywhere(app, port);
  } catch (cause) {
    const origin = (key: string): string => `${key}, ${environment.getOrigin(key) ?? 'by default'}`;
    const code = codeOf(cause);
    if (code === 'EADDRINUSE') {
      throw new VernalError('VERNAL_PORT_IN_USE', `Port ${port} (${origin('server.port')}) is already in use.`, {
        action: `Stop the process that listens on port ${port}, or set server.port to another; 0 takes any free one.`,
        cause,
      });
    }
    if (code === 'EACCES' || code === 'EPERM') {
      const message = `This process may not listen on port ${port} (${origin('server.port')}).`;
      throw new VernalError('VERNAL_PORT_FORBIDDEN', message, {
        action: 'Set server.port to 1024 or above, or give the process the right to use lower ports.',
        cause,
      });
    }
    if (address && /^(EADDRNOTAVAIL|EAFNOSUPPORT|EINVAL|ENOTFOUND|EAI_)/.test(code)) {
      const message = `'${address}' (${origin('server.address')}) is not an address of this machine.`;
      throw new VernalError('VERNAL_BAD_SERVER_ADDRESS', message, {
        action: 'Set server.address to one that is, such as 127.0.0.1, or remove it to listen on all.',
        cause,
      });
    }
    throw new VernalError('VERNAL_CANNOT_LISTEN', `The server cannot listen on port ${port}: ${messageOf(cause)}`, {
      action: 'Check server.port and server.address.',
      cause,
    });
  }
}

/** One address, since Fastify would open a second server for `localhost`, which shutdown could not drain. */
async function resolve(address: string): Promise<string> {
  const host = address.replace(/^\[(.*)\]$/, '$1');
  if (isIP(host)) return host;
  if (!/^[\w.-]+$/.test(host)) throw Object.assign(new Error('Not a host name'), { code: 'EINVAL' });
  const found = await lookup(host, { all: true });
  return (found.find(({ family }) => family === 4) ?? found[0])?.address ?? host;
}

async function listenEverywhere(app: FastifyInstance, port: number): Promise<void> {
  try {
    await app.listen({ port, host: '::' });
  } catch (error) {
    if (!['EAFNOSUPPORT', 'EADDRNOTAVAIL'].includes(codeOf(error))) throw error;
    await app.listen({ port, host: '0.0.0.0' });
  }
}
