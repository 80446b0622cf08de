import { didYouMean } from '@vernal/core/support';
import { camelCase } from '../results/auto-mapping.js';
import { withCases } from '../results/discriminate.js';
import { flatReader } from '../results/flat-reader.js';
import type { MappingScope } from '../results/mapping-scope.js';
import { constructorParameters } from '../results/plan-arguments.js';
import { planObject } from '../results/plan-object.js';
import type { ResultMap } from '../model/result-map.js';
import { InvalidPageRequestError } from './invalid-page-request-error.js';
import type { ColumnOrder } from './order-columns.js';
import type { Sort } from './sort.js';

/** The columns that fill properties of the results. One that fills none stays hidden: an order would betray it. */
export class SortableColumns {
  readonly #indexes = new Map<string, number>();
  readonly #collections: string[] = [];

  constructor(map: ResultMap, scope: MappingScope) {
    this.#add(map, scope, '', []);
    const mapped = new Set(this.#indexes.values());
    for (const index of mapped) {
      const label = scope.columns.labels[index] as string;
      this.#note(camelCase(label), index);
      this.#note(label, index);
    }
  }

  resolve({ orders }: Sort): ColumnOrder[] {
    return orders.map(({ property, direction }) => {
      const index = this.#indexes.get(property);
      if (index !== undefined) return { index, direction: direction === 'DESC' ? ' desc' : '' };
      const names = [...this.#indexes.keys()];
      const reason = this.#collections.some((path) => `${property}.`.startsWith(path))
        ? 'a collection has many values for one result.'
        : `the results have no such property.${didYouMean(property, names)}`;
      throw new InvalidPageRequestError('VERNAL_BAD_SORT', `Cannot sort by '${property}': ${reason}`, {
        action: `Sort by one of ${names.join(', ')}.`,
      });
    });
  }

  #add(root: ResultMap, scope: MappingScope, path: string, above: readonly ResultMap[]): void {
    const { configuration, columns } = scope;
    for (const map of withCases(root, configuration)) {
      const { scalar, type, args, assignments, joins } = planObject(map, scope, flatReader);
      if (scalar) this.#note(path.slice(0, -1) || camelCase(columns.labels[scalar.index] as string), scalar.index);
      for (const { property, index } of assignments) this.#note(path + property, index);
      for (const [position, argument] of args.entries()) {
        const name = type && constructorParameters(type)[position];
        if (name && typeof argument === 'object') this.#note(path + name, argument.index);
      }
      for (const { property, collection, resultMap, place, columnPrefix = '', propertyClass } of joins) {
        const nested = configuration.resultMaps.get(resultMap as string | ResultMap, place);
        const prefix = scope.prefix + columnPrefix;
        const leadsBack = columnPrefix === '' && (nested === map || above.includes(nested));
        if (collection) this.#collections.push(`${path}${property}.`);
        else if (!leadsBack && columns.under(prefix).length > 0) {
          const inner = { configuration, columns, prefix, joined: true, propertyClass };
          this.#add(nested, inner, `${path}${property}.`, [...above, map]);
        }
      }
    }
  }

  #note(name: string, index: number): void {
    if (!this.#indexes.has(name)) this.#indexes.set(name, index);
  }
}
