/** Counts the handlers that have not finished. Sockets cannot tell: a handler goes on when its client has gone. */
export class WorkInProgress {
  #count = 0;
  readonly #finish = (): void => void this.#count--;

  get count(): number {
    return this.#count;
  }

  add(work: PromiseLike<unknown>): void {
    this.#count++;
    work.then(this.#finish, this.#finish);
  }
}
