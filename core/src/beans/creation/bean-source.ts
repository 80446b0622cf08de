import { didYouMean } from '../../errors/index.js';
import type { BeanRecord } from '../definition/bean-record.js';
import { stateOf } from './state/bean-state.js';
import { buildBean, type Built } from './stages/build-bean.js';
import { Creation } from './state/creation.js';
import { badDefinition, contextClosed, creationFailure, cycleError } from './state/creation-errors.js';
import { destroyBean } from './destruction/destroy-bean.js';
import { SingletonDisposer } from './destruction/singleton-disposer.js';
import { drive, isThenable, type Steps, Wait } from './steps/steps.js';
import type { CreationContext } from './state/creation-context.js';

/** Bounded, since the creation may itself be waiting for `close()`, or for something that never comes. */
const CLOSING_GRACE_MS = 1000;

/** Gives the instance of a bean according to its scope, making sure that a shared one is made once. */
export class BeanSource {
  readonly disposer = new SingletonDisposer();
  #isClosed = false;
  readonly #underWay = new Set<Creation>();
  readonly #context: CreationContext;
  /** The creations behind the promises that scopes were given. */
  readonly #promised = new WeakMap<object, { creation: Creation; built: Built }>();

  constructor(context: CreationContext) {
    this.#context = context;
  }

  obtain(record: BeanRecord, from: Creation | undefined, args: unknown[] | undefined): Steps {
    const given = args?.length ? args : undefined;
    if (record.scope === 'singleton') return this.#singleton(record, from, given);
    return record.scope === 'prototype' ? this.#prototype(record, from, given) : this.#scoped(record, from, given);
  }

  /** Destroys the singletons. Those still being created go first, while their dependencies are alive. */
  async close(): Promise<void> {
    this.#isClosed = true;
    if (this.#underWay.size > 0) {
      let timer: NodeJS.Timeout | undefined;
      const expired = new Promise((resolve) => (timer = setTimeout(resolve, CLOSING_GRACE_MS)));
      await Promise.race([Promise.allSettled([...this.#underWay].map((each) => each.awaitedBy(undefined))), expired]);
      clearTimeout(timer);
    }
    await this.disposer.destroy();
  }

  *#singleton(record: BeanRecord, from: Creation | undefined, args: unknown[] | undefined): Steps {
    const state = stateOf(record);
    for (let other = state.creation; other; other = state.creation) {
      const cycle = from?.cycleThrough(record);
      if (from && cycle) return this.#earlyReference(other, from, cycle);
      yield new Wait(other.awaitedBy(from));
    }
    if (record.isCreated) return record.instance;

    const creation = (state.creation = new Creation(record, from));
    const built: Built = {};
    this.#underWay.add(creation);
    try {
      yield* this.#build(creation, built, args);
      if (this.#isClosed) throw contextClosed(record.name);
    } catch (error) {
      // Whoever was handed the unfinished bean must not live on with it.
      if (creation.earlyUsers) yield new Wait(this.disposer.destroy(creation.earlyUsers));
      this.#context.registry.onChange();
      if (built.initialized !== undefined) yield new Wait(this.#destroyer(record, built)());
      state.creation = undefined;
      this.#underWay.delete(creation);
      creation.finish({ error });
      throw error;
    }
    if (built.isShared !== false) {
      record.instance = built.bean;
      record.isCreated = true;
      state.arguments = state.plan = undefined; // needed only to make another
      this.disposer.add(record, built.initialized === undefined ? undefined : this.#destroyer(record, built));
    }
    state.creation = undefined;
    this.#underWay.delete(creation);
    creation.finish();
    return built.bean;
  }

  #earlyReference(creation: Creation, from: Creation, cycle: readonly Creation[]): unknown {
    const isResolvable = creation.early !== undefined && !cycle.some(({ isOrdering }) => isOrdering);
    if (!isResolvable || !this.#context.allowCircularReferences) throw cycleError(cycle);
    (creation.earlyUsers ??= []).push(from.record);
    return creation.early;
  }

  *#prototype(record: BeanRecord, from: Creation | undefined, args: unknown[] | undefined): Steps {
    refuseCycle(record, from);
    const built: Built = {};
    yield* this.#unshared(new Creation(record, from), built, args);
    return built.bean;
  }

  *#unshared(creation: Creation, built: Built, args: unknown[] | undefined): Steps<void> {
    const state = stateOf(creation.record);
    state.active++;
    try {
      yield* this.#build(creation, built, args);
    } finally {
      state.active--;
      creation.finish();
    }
  }

  *#scoped(record: BeanRecord, from: Creation | undefined, args: unknown[] | undefined): Steps {
    const { scopes } = this.#context;
    const scope = scopes.get(record.scope);
    if (!scope) throw unknownScope(record, scopes.keys());
    refuseCycle(record, from);
    const stored = scope.get(record.name, () => {
      const built: Built = {};
      const creation = new Creation(record, from);
      const finish = (): unknown => {
        built.isComplete = true;
        if (built.initialized !== undefined)
          scope.registerDestructionCallback?.(record.name, this.#destroyer(record, built));
        return built.bean;
      };
      const outcome = drive(this.#unshared(creation, built, args));
      if (!(outcome instanceof Wait)) return finish();
      const promise = outcome.promise.then(
        // A promise cannot hold a bean that has a `then`.
        () => (isThenable(finish()) ? undefined : built.bean),
        (error: unknown) => {
          scope.remove?.(record.name);
          throw error;
        },
      );
      this.#promised.set(promise, { creation, built });
      return promise;
    });
    if (!(stored instanceof Promise)) return stored;
    const promised = this.#promised.get(stored);
    if (!promised) return yield new Wait(stored);
    if (!promised.built.isComplete) {
      // Recorded so that a cycle entered from both ends is found.
      if (!promised.creation.isDone) void promised.creation.awaitedBy(from);
      yield new Wait(stored);
    }
    return promised.built.bean;
  }

  *#build(creation: Creation, built: Built, args: unknown[] | undefined): Steps<void> {
    if (this.#isClosed) throw contextClosed(creation.record.name);
    if (creation.canBeAwaited) this.#context.calls.hold();
    try {
      yield* buildBean(this.#context, creation, built, args);
    } catch (error) {
      throw creationFailure(error, creation);
    } finally {
      if (creation.canBeAwaited) this.#context.calls.release();
    }
  }

  #destroyer(record: BeanRecord, { initialized }: Built): () => Promise<void> {
    const hooks = this.#context.postProcessors.postProcessBeforeDestruction;
    return () => destroyBean(record, initialized, hooks);
  }
}

function refuseCycle(record: BeanRecord, from: Creation | undefined): void {
  const cycle = stateOf(record).active > 0 ? from?.cycleThrough(record) : undefined;
  if (cycle) throw cycleError(cycle);
}

export function unknownScope(record: BeanRecord, registered: Iterable<string>): Error {
  const hint = didYouMean(record.scope, ['singleton', 'prototype', ...registered]);
  const action = 'Correct the name, or register the scope with registerScope in a BeanFactoryPostProcessor.';
  return badDefinition(record, `has the scope '${record.scope}', which is not registered.${hint}`, action);
}
