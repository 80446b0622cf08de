export interface InfoBuilder {
  withDetail(name: string, value: unknown): InfoBuilder;
}

/**
 * A bean that adds to `/actuator/info`.
 *
 * @example
 * @Component()
 * class NodeInfo extends InfoContributor {
 *   contribute(builder: InfoBuilder) {
 *     builder.withDetail('node', process.version);
 *   }
 * }
 */
export abstract class InfoContributor {
  abstract contribute(builder: InfoBuilder): void | Promise<void>;
}
