/** A promise that creation has to wait for, as opposed to a bean that happens to have a `then`. */
export class Wait<T = unknown> {
  readonly promise: Promise<T>;

  constructor(promise: PromiseLike<T>) {
    this.promise = Promise.resolve(promise);
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function';
}

/**
 * Creation is written once, as generators. One yields a Wait to await it, or other Steps to run them without
 * deepening the call stack.
 */
export type Steps<T = unknown> = Generator<Steps | Wait, T, unknown>;

/** Runs steps at once as far as they go. If one has to wait, the rest follow later and the result is a Wait. */
export function drive<T>(steps: Steps<T>): T | Wait<T> {
  const stack: Steps[] = [steps];
  const outcome = advance(stack, undefined, false);
  return (stack.length === 0 ? outcome : new Wait(finish(stack, outcome as Wait))) as T | Wait<T>;
}

export async function driveAsync<T>(steps: Steps<T>): Promise<T> {
  const outcome = drive(steps);
  return outcome instanceof Wait ? outcome.promise : outcome;
}

async function finish(stack: Steps[], first: Wait): Promise<unknown> {
  let outcome: unknown = first;
  while (stack.length > 0) {
    let failed = false;
    try {
      outcome = await (outcome as Wait).promise;
    } catch (error) {
      outcome = error;
      failed = true;
    }
    outcome = advance(stack, outcome, failed);
  }
  return outcome;
}

/** Returns the final value with the stack empty, or the next Wait. */
function advance(stack: Steps[], input: unknown, failed: boolean): unknown {
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    try {
      const step = failed ? top.throw(input) : top.next(input);
      failed = false;
      input = step.value;
      if (step.done) stack.pop();
      else if (step.value instanceof Wait) return step.value;
      else stack.push(step.value);
    } catch (error) {
      stack.pop();
      input = error;
      failed = true;
    }
  }
  if (failed) throw input;
  return input;
}
