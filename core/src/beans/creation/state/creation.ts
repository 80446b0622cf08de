import type { BeanRecord } from '../../definition/bean-record.js';

const MOST_SHOWN = 12;

/** One bean being created. Who waits for whom forms a graph, in which cycles are found before they could hang. */
export class Creation {
  readonly record: BeanRecord;
  readonly parent: Creation | undefined;
  /** It is, or is part of, the creation of a shared bean, which other lookups wait for. */
  readonly canBeAwaited: boolean;
  isDone = false;
  /** It is still creating the beans that it is declared to depend on. */
  isOrdering = false;
  /** The constructed instance, which a cycle may be given before it is initialized. */
  early: unknown;
  earlyUsers: BeanRecord[] | undefined;
  #waiters: Creation[] | undefined;
  #settle: ((failure: { error: unknown } | undefined) => void) | undefined;
  #finished: Promise<void> | undefined;

  constructor(record: BeanRecord, parent: Creation | undefined) {
    this.record = record;
    this.parent = parent;
    this.canBeAwaited = record.scope !== 'prototype' || parent?.canBeAwaited === true;
  }

  /** Settles when this creation ends. */
  awaitedBy(waiter: Creation | undefined): Promise<void> {
    if (waiter) (this.#waiters ??= []).push(waiter);
    return (this.#finished ??= new Promise((resolve, reject) => {
      this.#settle = (failure) => (failure ? reject(failure.error) : resolve());
    }));
  }

  finish(failure?: { error: unknown }): void {
    this.isDone = true;
    this.#settle?.(failure);
  }

  /** If a creation of `record` is waiting for this one: the creations from that one down to this. */
  cycleThrough(record: BeanRecord): Creation[] | undefined {
    const waitsFor = new Map<Creation, Creation | undefined>([[this, undefined]]);
    for (const creation of waitsFor.keys()) {
      if (creation.record === record) {
        const cycle: Creation[] = [];
        for (let link: Creation | undefined = creation; link; link = waitsFor.get(link)) cycle.push(link);
        return cycle;
      }
      for (const waiter of [creation.parent, ...(creation.#waiters ?? [])]) {
        if (waiter && !waiter.isDone && !waitsFor.has(waiter)) waitsFor.set(waiter, creation);
      }
    }
    return undefined;
  }

  /** `orderController -> orderService` */
  chain(): string {
    const names = [this.record.name];
    for (let link = this.parent; link; link = link.parent) names.push(link.record.name);
    return shorten(names.reverse()).join(' -> ');
  }
}

export function shorten(lines: readonly string[]): readonly string[] {
  if (lines.length <= MOST_SHOWN) return lines;
  const half = MOST_SHOWN / 2;
  return [...lines.slice(0, half), `(${lines.length - MOST_SHOWN} more)`, ...lines.slice(-half)];
}
