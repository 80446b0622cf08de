import { MapPropertySource } from './map-property-source.js';
import type { Origin } from './origin.js';

/** Properties that can say where each of them was written. */
export class TrackedPropertySource extends MapPropertySource {
  readonly #originOf: (key: string) => Origin;

  constructor(
    name: string,
    properties: Readonly<Record<string, unknown>> | ReadonlyMap<string, unknown>,
    originOf: (key: string) => Origin,
  ) {
    super(name, properties);
    this.#originOf = originOf;
  }

  override getOrigin(key: string): Origin {
    return this.#originOf(key);
  }
}
