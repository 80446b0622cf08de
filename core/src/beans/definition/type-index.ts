import type { BeanType } from '../contracts/token.js';
import type { BeanRecord } from './bean-record.js';

/** A type, or a qualifier's label. */
export type IndexKey = BeanType | string;

type Entry = readonly [key: IndexKey, record: BeanRecord];

const NONE: readonly BeanRecord[] = [];

/** The beans of each type in the order of registration, so that a lookup does not depend on how many beans there are. */
export class TypeIndex {
  readonly #records = new Map<IndexKey, BeanRecord[]>();
  readonly #filed = new Map<BeanRecord, readonly Entry[]>();

  get(type: IndexKey): readonly BeanRecord[] {
    return this.#records.get(type) ?? NONE;
  }

  /** Files a record under its present types. Searching the lists is left to the rare case that those have changed. */
  update(record: BeanRecord): void {
    const filed = this.#filed.get(record);
    const entries: Entry[] = [];
    for (const each of record.factory ? [record.factory, record] : [record]) {
      const { qualifiers } = each.definition;
      for (const type of qualifiers?.length ? [...each.types, ...new Set(qualifiers)] : each.types)
        entries.push([type, each]);
    }
    const isSame = ([type, each]: Entry, index: number) => entries[index]?.[0] === type && entries[index][1] === each;
    if (filed?.length === entries.length && filed.every(isSame)) return;
    if (filed) this.remove(record);
    this.#filed.set(record, entries);
    for (const [type, each] of entries) {
      const records = this.#records.get(type);
      if (records) records.splice(records.findLastIndex((other) => other.sequence <= each.sequence) + 1, 0, each);
      else this.#records.set(type, [each]);
    }
  }

  remove(record: BeanRecord): void {
    for (const [type, each] of this.#filed.get(record) ?? []) {
      const records = this.#records.get(type) ?? [];
      records.splice(records.indexOf(each), 1);
    }
    this.#filed.delete(record);
  }
}
