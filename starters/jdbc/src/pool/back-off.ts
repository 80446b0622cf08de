const FIRST_MILLIS = 50;
const LONGEST_MILLIS = 2000;

/** The pauses between attempts to connect to a server that refuses. Each is about twice as long as the last. */
export class BackOff {
  /** The server's last refusal, for as long as it is taken to be full. */
  refusal: unknown;
  readonly #retry: () => void;
  #delay = FIRST_MILLIS;
  #timer: NodeJS.Timeout | undefined;

  constructor(retry: () => void) {
    this.#retry = retry;
  }

  get isPausing(): boolean {
    return this.#timer !== undefined;
  }

  pause(refusal: unknown): void {
    this.refusal = refusal;
    if (this.#timer) return;
    const resume = (): void => {
      this.#timer = undefined;
      this.#retry();
    };
    // Uneven, so that the instances of an application do not all try at once.
    this.#timer = setTimeout(resume, this.#delay * (1 - Math.random() / 4)).unref();
    this.#delay = Math.min(this.#delay * 2, LONGEST_MILLIS);
  }

  /** There may be room now. */
  skipPause(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#delay = FIRST_MILLIS;
  }

  end(): void {
    this.skipPause();
    this.refusal = undefined;
  }
}
