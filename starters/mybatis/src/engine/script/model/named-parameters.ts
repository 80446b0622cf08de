import { KeyedValues } from '../../expression/value-kinds.js';

/**
 * The arguments of a mapper method, by name: `@Param` or source names, and `param1`, `param2`…
 *
 * A method with one parameter and no `@Param` passes its argument bare, as in MyBatis. A bare array or Set answers to
 * `list`, `collection` and `array`; a bare string, number or date answers to every name.
 */
export class NamedParameters extends KeyedValues {
  readonly #positions: ReadonlyMap<string, number>;
  /** In the order declared. */
  readonly values: readonly unknown[];

  constructor(positions: ReadonlyMap<string, number>, values: readonly unknown[]) {
    super();
    this.#positions = positions;
    this.values = values;
  }

  get names(): string[] {
    return [...this.#positions.keys()];
  }

  has(name: string): boolean {
    return this.#positions.has(name);
  }

  get(name: string): unknown {
    const position = this.#positions.get(name);
    return position === undefined ? undefined : this.values[position];
  }
}

/** What a list that is the only parameter is called. */
export const LIST_NAMES: readonly string[] = ['list', 'collection', 'array'];
