export interface EndpointRequest {
  /** The rest of the path, decoded: `shop.name` for `/actuator/env/shop.name`. Empty for the endpoint itself. */
  readonly selector: string;
  /** The actuator's path as a browser asks for it, with any context path and no final slash: `/actuator`. */
  readonly basePath: string;
  /** The ids of the exposed endpoints. */
  readonly exposed: readonly string[];
  readonly headers: Readonly<Record<string, string | string[] | undefined>>;
}

export interface EndpointResponse {
  /** Text and buffers are sent as they are, and anything else as JSON. */
  readonly body: unknown;
  /** Default: 200. */
  readonly status?: number;
  /** In lower case, such as `content-type`. */
  readonly headers?: Readonly<Record<string, string>>;
}

/**
 * A bean that answers `GET /actuator/<id>`, once `management.endpoints.web.exposure.include` names it.
 *
 * @example
 * @Component()
 * class UptimeEndpoint extends Endpoint {
 *   readonly id = 'uptime';
 *   read() {
 *     return { body: { seconds: process.uptime() } };
 *   }
 * }
 */
export abstract class Endpoint {
  abstract readonly id: string;
  /** Names the rest of the path, as in `/actuator/env/{toMatch}`. Without it, longer paths are not found. */
  readonly selectorName?: string;

  /** `undefined` is a 404. */
  abstract read(request: EndpointRequest): EndpointResponse | undefined | Promise<EndpointResponse | undefined>;
}
