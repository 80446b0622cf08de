import { errorAt, type Place } from '../model/place.js';
import type { ResultMap } from '../model/result-map.js';
import type { Declaration } from '../parse/parse-mapper.js';
import { DeclarationTable } from './declaration-table.js';
import type { UnreadFiles } from './unread-files.js';

const retired = new WeakMap<Place, ResultMaps>();

/** The result maps of a configuration, each with what it inherits. */
export class ResultMaps {
  readonly #table: DeclarationTable<ResultMap>;
  readonly #complete = new Map<ResultMap, ResultMap>();

  constructor(unread: UnreadFiles) {
    this.#table = new DeclarationTable('result map', 'VERNAL_NO_SUCH_RESULT_MAP', unread);
  }

  /** After a reload, a reference that is written at `place` still leads to these maps. */
  keepServing(place: Place): void {
    retired.set(place, this);
  }

  ids(): string[] {
    return this.#table.ids();
  }

  add(declaration: Declaration<ResultMap>): void {
    this.#table.add(declaration);
  }

  get(reference: string | ResultMap, from?: Place, heirs: readonly string[] = []): ResultMap {
    const owner = (from && retired.get(from)) ?? this;
    if (owner !== this) return owner.get(reference, from, heirs);
    const map = typeof reference === 'string' ? this.#table.get(reference, from).read() : reference;
    if (map.extends === undefined) return map;
    const chain = [...heirs, map.id];
    if (heirs.includes(map.id)) {
      const message = `result maps extend each other: ${chain.join(' -> ')}.`;
      throw errorAt(map.place, 'VERNAL_BAD_RESULT_MAP', message, 'Remove one extends.');
    }
    let complete = this.#complete.get(map);
    if (!complete) this.#complete.set(map, (complete = inherit(map, this.get(map.extends, map.place, chain))));
    return complete;
  }

  /** A map and all that can be read from the same row with it. */
  reachableFrom(root: ResultMap): ResultMap[] {
    const found = new Set([root]);
    for (const { mappings, discriminator } of found) {
      for (const { resultMap, place } of [...mappings, ...(discriminator?.cases.values() ?? [])]) {
        if (resultMap !== undefined) found.add(this.get(resultMap, place));
      }
    }
    return [...found];
  }
}

function inherit(map: ResultMap, parent: ResultMap): ResultMap {
  const constructs = map.mappings.some((mapping) => mapping.constructorArgument);
  const inherited = parent.mappings.filter(({ property, constructorArgument }) =>
    constructorArgument ? !constructs : !map.mappings.some((own) => own.property === property),
  );
  return { ...map, extends: undefined, mappings: [...map.mappings, ...inherited] };
}
