import { ambient } from '../connection/ambient.js';

interface Waiter<T> {
  readonly resolve: (item: T) => void;
  readonly reject: (error: Error) => void;
  readonly deadline: number;
  next: Waiter<T> | undefined;
}

/** Callers who wait in order, each for the same time. So one timer serves them all. */
export class WaitQueue<T> {
  length = 0;
  readonly #timeout: number;
  readonly #timedOut: () => Error;
  #first: Waiter<T> | undefined;
  #last: Waiter<T> | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(timeout: number, timedOut: () => Error) {
    this.#timeout = timeout;
    this.#timedOut = timedOut;
  }

  join(): Promise<T> {
    return new Promise((resolve, reject) => {
      const waiter = { resolve, reject, deadline: performance.now() + this.#timeout, next: undefined };
      if (this.#last) this.#last.next = waiter;
      else this.#first = waiter;
      this.#last = waiter;
      if (this.length++ === 0) this.#watchDeadline();
    });
  }

  serveFirst(item: T): void {
    this.#shift().resolve(item);
  }

  rejectFirst(error: Error): void {
    this.#shift().reject(error);
  }

  rejectAll(errorFor: () => Error): void {
    while (this.#first) this.rejectFirst(errorFor());
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #shift(): Waiter<T> {
    const waiter = this.#first!;
    this.#first = waiter.next;
    if (--this.length === 0) {
      this.#last = undefined;
      this.#timer?.unref();
    }
    return waiter;
  }

  #watchDeadline(): void {
    if (this.#timer) return void this.#timer.ref();
    const expire = (): void => {
      this.#timer = undefined;
      while (this.#first && this.#first.deadline <= performance.now()) this.rejectFirst(this.#timedOut());
      if (this.#first) this.#watchDeadline();
    };
    const delay = Math.max(1, this.#first!.deadline - performance.now());
    this.#timer = ambient.run(undefined, () => setTimeout(expire, delay));
  }
}
