import type { BeanRecord } from '../../definition/bean-record.js';
import { prerequisitesFirst } from './prerequisites-first.js';

/** Remembers how to destroy each singleton, and does so with dependents before their dependencies. */
export class SingletonDisposer {
  /** In the order in which their creation ended. */
  readonly #destroyers = new Map<BeanRecord, (() => Promise<void>) | undefined>();

  add(record: BeanRecord, destroy: (() => Promise<void>) | undefined): void {
    this.#destroyers.set(record, destroy);
  }

  records(): BeanRecord[] {
    return [...this.#destroyers.keys()];
  }

  /** Destroys these singletons, all by default, and whatever depends on them. */
  async destroy(records: readonly BeanRecord[] = this.records()): Promise<void> {
    for (const record of this.dependentsFirst(records)) {
      const destroy = this.#destroyers.get(record);
      if (!this.#destroyers.delete(record)) continue;
      await destroy?.();
      record.isCreated = false;
      record.instance = undefined;
    }
  }

  /** The latest first, except that a bean which looked another up lazily comes before that one. */
  dependentsFirst(records: readonly BeanRecord[]): BeanRecord[] {
    const dependents = this.#dependents();
    return prerequisitesFirst(records.toReversed(), (record) => dependents.get(record)?.toReversed() ?? []);
  }

  /** Through prototypes too: a singleton depends on what its prototypes use. */
  #dependents(): Map<BeanRecord, BeanRecord[]> {
    const dependents = new Map<BeanRecord, BeanRecord[]>();
    const users = new Set(this.#destroyers.keys());
    for (const user of users) {
      for (const dependency of user.dependencies ?? []) {
        users.add(dependency);
        if (!dependents.get(dependency)?.push(user)) dependents.set(dependency, [user]);
      }
    }
    return dependents;
  }
}
