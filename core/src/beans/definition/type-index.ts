import type { BeanType } from '../contracts/token.js';
import type { BeanRecord } from './bean-record.js';

const NONE: readonly BeanRecord[] = [];

/** The beans of each type in the order of registration, so that a lookup does not depend on how many beans there are. */
export class TypeIndex {
  readonly #records = new Map<BeanType, BeanRecord[]>();

  get(type: BeanType): readonly BeanRecord[] {
    return this.#records.get(type) ?? NONE;
  }

  add(record: BeanRecord): void {
    if (record.factory) this.add(record.factory);
    for (const type of record.types) {
      const records = this.#records.get(type);
      if (records) records.splice(records.findLastIndex((other) => other.sequence <= record.sequence) + 1, 0, record);
      else this.#records.set(type, [record]);
    }
  }

  remove(record: BeanRecord): void {
    if (record.factory) this.remove(record.factory);
    for (const type of record.types) {
      const records = this.#records.get(type) ?? [];
      const index = records.indexOf(record);
      if (index >= 0) records.splice(index, 1);
    }
  }
}
