import type { BeanType } from '../contracts/token.js';
import type { BeanRecord } from '../definition/bean-record.js';
import type { Dependency } from '../injection/dependency.js';
import { stateOf } from './bean-state.js';
import { Creation } from './creation.js';
import { creationFailure } from './creation-errors.js';
import type { Workshop } from './workshop.js';

type Supply = () => unknown;
type Constructor = new (...args: unknown[]) => unknown;

/** Deeper prototypes keep to the steps, which need no call stack. */
const MAX_DEPTH = 8;

/**
 * Remembers lookups that have shown that they need none of the steps of creation: a singleton that exists, and a
 * prototype that is finished once its constructor has returned. Any change to the container forgets them all.
 */
export class Shortcuts {
  readonly #known = new Map<BeanType | string, Supply | null>();

  /** Null if there is known to be none. */
  get(wanted: BeanType | string): Supply | null | undefined {
    return this.#known.get(wanted);
  }

  /** Call it after the lookup has succeeded. */
  learn(workshop: Workshop, wanted: BeanType | string): void {
    this.#known.set(wanted, supplyFor(workshop, { target: wanted, required: true }, undefined, 0) ?? null);
  }

  forget(): void {
    if (this.#known.size > 0) this.#known.clear();
  }
}

function supplyFor(
  workshop: Workshop,
  dependency: Dependency | undefined,
  user: Creation | undefined,
  depth: number,
): Supply | undefined {
  if (!dependency || dependency.value || dependency.shape || dependency.lazy || depth > MAX_DEPTH) return undefined;
  const [record, rival] = workshop.finder.best(dependency, user?.record);
  if (!record || rival || workshop.registry.parent) return undefined;
  const { instance } = record;
  if (record.isCreated) return instance === null ? undefined : () => instance;
  if (!isOnlyConstructed(workshop, record)) return undefined;

  const creation = new Creation(record, user);
  const supplies = stateOf(record).arguments?.map((argument) =>
    supplyFor(workshop, argument.dependency, creation, depth + 1),
  );
  if (!supplies?.every((supply) => supply !== undefined)) return undefined;
  const construct = constructing(record.type as Constructor, supplies);
  return () => {
    try {
      return construct();
    } catch (error) {
      throw creationFailure(error, creation);
    }
  };
}

function isOnlyConstructed({ postProcessors }: Workshop, record: BeanRecord): boolean {
  const { supplier, factoryMethod, dependsOn, scopedProxy } = record.definition;
  if (record.scope !== 'prototype' || supplier || factoryMethod !== undefined || dependsOn?.length || scopedProxy)
    return false;
  return stateOf(record).needsNothingMore && Object.values(postProcessors).every((hooks) => hooks.length === 0);
}

/** Spreading an array takes longer than constructing a small object. */
function constructing(type: Constructor, supplies: readonly Supply[]): Supply {
  const [a, b, c] = supplies as [Supply, Supply, Supply];
  const direct = [() => new type(), () => new type(a()), () => new type(a(), b()), () => new type(a(), b(), c())];
  return direct[supplies.length] ?? (() => new type(...supplies.map((supply) => supply())));
}
