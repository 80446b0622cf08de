const MINUTE = 60_000;
const QUARTER_HOUR = 900_000;
const DAY = 86_400_000;

/** The zone in which timestamps without one are written. A "wall" Date holds such a clock reading in its UTC fields. */
export class TimeZone {
  static readonly UTC = new TimeZone(0);

  /** The IANA name, unless the offset is fixed. */
  readonly name: string | undefined;
  readonly #rule: number | Intl.DateTimeFormat;
  readonly #offsets = new Map<number, number>();

  private constructor(rule: number | Intl.DateTimeFormat) {
    this.#rule = rule;
    this.name = typeof rule === 'number' ? undefined : rule.resolvedOptions().timeZone;
  }

  /** Reads `UTC`, `LOCAL`, `+08:00`, `GMT+8` or `Asia/Shanghai`. */
  static parse(text: string): TimeZone | undefined {
    if (/^(z|utc|gmt)$/i.test(text)) return TimeZone.UTC;
    const fixed = parseOffset(text);
    if (fixed !== undefined) return fixed === 0 ? TimeZone.UTC : new TimeZone(fixed);
    try {
      const timeZone = /^local$/i.test(text) ? undefined : text;
      return new TimeZone(new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
    } catch {
      return undefined;
    }
  }

  /** The offset at an instant, as `+08:00`. Before standard time it can have seconds too. */
  offsetText(instant: number = Date.now()): string {
    const offset = this.#offsetAt(instant);
    const clock = new Date(Math.abs(offset)).toISOString().slice(11, offset % MINUTE === 0 ? 16 : 19);
    return (offset < 0 ? '-' : '+') + clock;
  }

  toWall(instant: Date): Date {
    return this.#rule === 0 ? instant : new Date(instant.getTime() + this.#offsetAt(instant.getTime()));
  }

  /** A reading that occurs twice is the earlier instant; one that is skipped moves forward. */
  fromWall(wall: Date): Date {
    const time = wall.getTime();
    if (this.#rule === 0 || Number.isNaN(time)) return wall;
    const before = this.#offsetAt(time - DAY);
    const after = this.#offsetAt(time + DAY);
    const changed = this.#offsetAt(time - before) !== before && this.#offsetAt(time - after) === after;
    return new Date(time - (changed ? after : before));
  }

  #offsetAt(instant: number): number {
    if (typeof this.#rule === 'number') return this.#rule;
    const key = Math.floor(instant / QUARTER_HOUR);
    let offset = this.#offsets.get(key);
    if (offset === undefined) {
      offset = parseOffset(this.#rule.format(instant).split(' ').at(-1)!) ?? 0;
      if (this.#offsets.size >= 10_000) this.#offsets.clear();
      this.#offsets.set(key, offset);
    }
    return offset;
  }
}

/** In milliseconds. */
export function parseOffset(text: string): number | undefined {
  const match = /^(?:gmt|utc)?([+-])([01]?\d)(?::?([0-5]\d))?(?::(\d\d))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, hours, minutes = 0, seconds = 0] = match;
  return (sign === '-' ? -1000 : 1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}
