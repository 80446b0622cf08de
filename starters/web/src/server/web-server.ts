/**
 * The HTTP server. It listens once every other bean is ready, if there is something to serve.
 *
 * @example
 * const response = await fetch(`${context.getBean(WebServer).url}/books`);
 */
export abstract class WebServer {
  /** The real port, also when `server.port` is 0; -1 while the server does not listen. */
  abstract get port(): number;
  /** Where this machine reaches the application, with the context path. Throws while the server does not listen. */
  abstract get url(): string;
}
