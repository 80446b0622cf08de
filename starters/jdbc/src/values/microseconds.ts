/** Its constructor gives back its argument, so a subclass adds its private fields to that object. */
class Existing {
  constructor(target: object) {
    return target;
  }
}

/** Private fields show in no comparison, log or JSON, and cost a fraction of a WeakMap's entry. */
class WithMicroseconds extends Existing {
  readonly #time: number;
  readonly #microseconds: number;

  constructor(date: Date, microseconds: number) {
    super(date);
    this.#time = date.getTime();
    this.#microseconds = microseconds;
  }

  static of(date: Date): number {
    return #time in date && date.#time === date.getTime() ? date.#microseconds : 0;
  }
}

/** Lets a Date that was read keep the 1 to 999 microseconds that follow its last millisecond. */
export function keepMicroseconds(date: Date, microseconds: number): Date {
  if (microseconds > 0) new WithMicroseconds(date, microseconds);
  return date;
}

/** What a Date was read with, unless it has been changed since. */
export function microsecondsOf(date: Date): number {
  return WithMicroseconds.of(date);
}
