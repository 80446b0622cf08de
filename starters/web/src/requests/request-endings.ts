import { setImmediate } from 'node:timers/promises';
import type { FastifyReply } from 'fastify';
import type { WorkInProgress } from './work-in-progress.js';

interface Ending {
  readonly work: Promise<unknown>[];
  readonly callbacks: (() => Promise<void>)[];
}

const ignore = (): void => {};

/** A request ends when its response is closed and its handler has finished, whichever comes last. */
export class RequestEndings {
  readonly #endings = new WeakMap<FastifyReply, Ending>();
  readonly #inProgress: WorkInProgress;

  constructor(inProgress: WorkInProgress) {
    this.#inProgress = inProgress;
  }

  /** The latest callback runs first. None may reject. */
  atEnd(reply: FastifyReply, callback: () => Promise<void>): void {
    let ending = this.#endings.get(reply);
    if (!ending) {
      this.#endings.set(reply, (ending = { work: [], callbacks: [] }));
      this.#inProgress.add(this.#end(reply, ending));
    }
    ending.callbacks.push(callback);
  }

  waitFor(reply: FastifyReply, work: PromiseLike<unknown>): void {
    this.#endings.get(reply)?.work.push(Promise.resolve(work).then(ignore, ignore));
  }

  async #end({ raw, request }: FastifyReply, { work, callbacks }: Ending): Promise<void> {
    const { socket } = request.raw;
    if (!raw.closed && !socket.destroyed) {
      // A pipelined response that still waits for its turn hears nothing of a lost connection.
      const sources = raw.socket ? [raw] : [raw, socket];
      await new Promise<void>((resolve) => {
        const closed = (): void => {
          for (const source of sources) source.off('close', closed);
          resolve();
        };
        for (const source of sources) source.on('close', closed);
      });
    }
    while (work.length > 0) {
      await Promise.all(work.splice(0));
      // The next step of the request may be about to begin.
      await setImmediate();
    }
    for (const callback of callbacks.reverse()) await callback();
  }
}
