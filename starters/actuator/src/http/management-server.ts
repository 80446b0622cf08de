import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getLogger, SmartLifecycle } from '@vernal/core';
import { messageOf, VernalError } from '@vernal/core/support';
import { encode, type EndpointRouter, problem } from './endpoint-router.js';

const log = getLogger('vernal.actuator');

/** Serves the endpoints on `management.server.port`. */
export class ManagementServer extends SmartLifecycle {
  readonly #server: Server = createServer((request, response) => void this.#serve(request, response));

  constructor(
    private readonly router: EndpointRouter,
    private readonly options: { readonly port: number; readonly host: string | undefined; readonly prefix: string },
  ) {
    super();
  }

  /** Before the web server and after it, so that probes are answered while requests drain. */
  override getPhase(): number {
    return Number.MIN_SAFE_INTEGER;
  }

  async start(): Promise<void> {
    const { port, host, prefix } = this.options;
    try {
      await once(this.#server.listen({ port, host }), 'listening');
    } catch (cause) {
      throw new VernalError(
        'VERNAL_CANNOT_LISTEN',
        `The actuator cannot listen on management.server.port ${port}: ${messageOf(cause)}`,
        { action: 'Stop what uses that port, or change management.server.port or management.server.address.', cause },
      );
    }
    const { address, family, port: real } = this.#server.address() as AddressInfo;
    log.info(
      `Actuator on http://${family === 'IPv6' ? `[${address}]` : address}:${real}${prefix}${this.router.basePath}`,
    );
  }

  async stop(): Promise<void> {
    if (!this.#server.listening) return;
    const closed = once(this.#server.close(), 'close');
    this.#server.closeAllConnections();
    await closed;
  }

  async #serve({ method, url = '/', headers }: IncomingMessage, response: ServerResponse): Promise<void> {
    const answer =
      method === 'GET' || method === 'HEAD'
        ? await this.router.answer({ url, headers, origin: `http://${headers.host}`, prefix: this.options.prefix })
        : encode(problem(405, { allow: 'GET, HEAD' }));
    try {
      response.writeHead(answer.status, answer.headers).end(answer.body);
    } catch (error) {
      log.error('An endpoint gave a status or a header that cannot be sent.', { err: error });
      response.destroy();
    }
  }
}
