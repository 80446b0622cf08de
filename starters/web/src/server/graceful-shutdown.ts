import type { Socket } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { getLogger } from '@vernal/core';
import type { FastifyInstance } from 'fastify';
import type { WorkInProgress } from '../requests/work-in-progress.js';

const log = getLogger('vernal.web');
const POLL_INTERVAL = 5;

/** Drains a server. It polls while it does, so that a request has nothing to report while the server runs. */
export class GracefulShutdown {
  readonly #app: FastifyInstance;
  readonly #inProgress: WorkInProgress;
  readonly #sockets = new Set<Socket>();
  #drained: Promise<void> | undefined;

  constructor(app: FastifyInstance, inProgress: WorkInProgress) {
    this.#app = app;
    this.#inProgress = inProgress;
    const { server } = app;
    for (const event of ['connection', 'secureConnection']) {
      server.on(event, (socket: Socket) => {
        this.#sockets.add(socket);
        socket.once('close', () => this.#sockets.delete(socket));
      });
    }
    // Node takes a response that is still being written to a slow client for idle, and close() calls this too.
    const closeIdle = server.closeIdleConnections.bind(server);
    server.closeIdleConnections = () => {
      if (![...this.#sockets].some((socket) => socket.writableLength > 0)) closeIdle();
    };
  }

  get isDraining(): boolean {
    return this.#drained !== undefined;
  }

  /** For the last onClose hook, which is the first to run: plugins must not close under a handler. */
  async drained(): Promise<void> {
    await this.#drained;
  }

  async run(gracePeriod: number): Promise<void> {
    this.#drained = this.#drain(gracePeriod);
    await Promise.all([this.#drained, this.#app.close()]);
  }

  async #drain(gracePeriod: number): Promise<void> {
    const { server } = this.#app;
    const deadline = performance.now() + gracePeriod;
    const isBusy = (): boolean => this.#sockets.size > 0 || this.#inProgress.count > 0;
    if (gracePeriod > 0 && this.#inProgress.count > 0) log.info('Waiting for active requests to finish');
    while (performance.now() < deadline) {
      await setTimeout(POLL_INTERVAL);
      server.closeIdleConnections();
      // Browsers connect ahead of need, and Node does not count a connection that was never used as idle.
      for (const socket of this.#sockets) if (socket.bytesRead === 0) socket.destroy();
      if (!server.listening && !isBusy()) return;
    }
    if (gracePeriod > 0 && isBusy())
      log.warn('Requests that were still active after spring.lifecycle.timeout-per-shutdown-phase were cut off.');
    server.on('connection', (socket) => socket.destroy());
    for (const socket of this.#sockets) socket.destroy();
  }
}
