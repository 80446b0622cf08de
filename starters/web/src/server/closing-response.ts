import { ServerResponse } from 'node:http';

/** Responses that say `Connection: close` during a shutdown, so that no client sends a request into a closing socket. */
export function closingResponseClass(isDraining: () => boolean): typeof ServerResponse {
  class ClosingResponse extends ServerResponse {
    override writeHead(...args: [number, ...unknown[]]): this {
      if (isDraining() && !this.headersSent) this.setHeader('connection', 'close');
      return super.writeHead(...(args as [number]));
    }
  }
  return ClosingResponse as typeof ServerResponse;
}
