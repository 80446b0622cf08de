import { relaxedName } from '@vernal/core/support';
import type { HealthEndpointProperties, HealthGroupProperties } from '../settings/endpoint-properties.js';
import { namesId } from '../settings/is-exposed.js';

const ORDER = ['DOWN', 'OUT_OF_SERVICE', 'UP', 'UNKNOWN'];
const HTTP_MAPPING = { DOWN: 503, OUT_OF_SERVICE: 503 };

/** Some of the indicators, and how they are summed up and shown. */
export class HealthGroup {
  readonly showsDetails: boolean;
  readonly showsComponents: boolean;
  readonly #include: readonly string[];
  readonly #exclude: readonly string[];
  readonly #order: readonly string[];
  readonly #httpMapping: ReadonlyMap<string, number>;

  constructor(parent: HealthEndpointProperties, own: Partial<HealthGroupProperties> = {}) {
    const details = own.showDetails ?? parent.showDetails;
    this.showsDetails = details === 'always';
    this.showsComponents = (own.showComponents ?? parent.showComponents ?? details) === 'always';
    this.#include = own.include ?? ['*'];
    this.#exclude = own.exclude ?? [];
    this.#order = (own.status?.order ?? parent.status.order ?? ORDER).map(relaxedName);
    const mapping = Object.entries({ ...HTTP_MAPPING, ...parent.status.httpMapping, ...own.status?.httpMapping });
    this.#httpMapping = new Map(mapping.map(([status, code]) => [relaxedName(status), code]));
  }

  has(id: string): boolean {
    const isIn = (list: readonly string[]): boolean => namesId(list, id) || namesId(list, id.split('/')[0] ?? id);
    return isIn(this.#include) && !isIn(this.#exclude);
  }

  /** The first in the order. As in Spring, a status that is not in the order does not count. */
  aggregate(statuses: readonly string[]): string {
    if (statuses.length === 0) return 'UP';
    const ranked = this.#order.flatMap((id) => statuses.filter((status) => relaxedName(status) === id));
    return ranked[0] ?? 'UNKNOWN';
  }

  httpStatusOf(status: string): number {
    return this.#httpMapping.get(relaxedName(status)) ?? 200;
  }
}
