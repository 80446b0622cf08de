const NUMBERS = /^\d+(?:[._]\d+)*$/;

/** A migration's version. As in Flyway, its parts are numbers, and 1 is the same as 1.0 and 01. */
export class Version {
  /** As Flyway stores it. */
  readonly text: string;
  readonly #parts: readonly bigint[];

  static parse(text: string): Version | undefined {
    return NUMBERS.test(text) ? new Version(text.replaceAll('_', '.')) : undefined;
  }

  static latest(versions: Iterable<Version | undefined>): Version | undefined {
    let latest: Version | undefined;
    for (const version of versions) if (version && (!latest || version.compare(latest) > 0)) latest = version;
    return latest;
  }

  private constructor(text: string) {
    this.text = text;
    this.#parts = text.split('.').map(BigInt);
  }

  /** The same for equal versions. */
  get key(): string {
    return this.#parts.slice(0, this.#parts.findLastIndex((part) => part !== 0n) + 1).join('.');
  }

  compare(other: Version): number {
    for (let index = 0; index < Math.max(this.#parts.length, other.#parts.length); index++) {
      const difference = (this.#parts[index] ?? 0n) - (other.#parts[index] ?? 0n);
      if (difference !== 0n) return Number(difference);
    }
    return 0;
  }
}
