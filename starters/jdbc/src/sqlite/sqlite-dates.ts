import { getLogger } from '@vernal/core/support';
import { readTimeZone } from '../session/read-time-zone.js';
import type { UrlOptions } from '../url/url-options.js';
import { unbindable } from '../values/bind-value.js';
import type { TimeZone } from '../values/time-zone.js';
import { readTimestamp, wallClockOf } from '../values/timestamps.js';

const TIMESTAMP =
  /^(\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01]))(?:[ T](\d\d:\d\d)(:\d\d(?:\.\d{1,6})?)?\d*\s*(Z|[+-]\d\d:\d\d)?)?$/;
const DAY = 86_400_000;
const JULIAN_DAY_OF_1970 = 2_440_587.5;

/** SQLite has no type for a time. As in sqlite-jdbc, `date_class` says which of its types holds one. */
export class SqliteDates {
  readonly #zone: TimeZone;
  readonly #storedAs: 'text' | 'integer' | 'real' | undefined;
  /** The milliseconds in one unit of an integer. */
  readonly #unit: number;
  #warned = false;

  constructor(options: UrlOptions) {
    this.#zone = readTimeZone(options);
    this.#storedAs = options.choice('date_class', { text: 'text', integer: 'integer', real: 'real' } as const);
    this.#unit = options.choice('date_precision', { milliseconds: 1, seconds: 1000 }) ?? 1;
  }

  /** As in sqlite-jdbc, a day is stored as its midnight, and so compares with every other Date. */
  write(type: 'timestamp' | 'date' | 'time', given: Date, index: number): string | number | bigint {
    const instant = type === 'date' ? this.#startOfDay(given) : given;
    const { year, day, time } = wallClockOf(instant, this.#zone);
    if (type === 'time') return time;
    if (this.#storedAs === 'integer') return BigInt(Math.floor(instant.getTime() / this.#unit));
    if (this.#storedAs === 'real') return this.#zone.toWall(instant).getTime() / DAY + JULIAN_DAY_OF_1970;
    if (year < 1 || year > 9999) {
      throw unbindable(index, 'a Date outside the years 1 to 9999', 'To store such a date, set date_class=integer.');
    }
    // As CURRENT_TIMESTAMP writes it, so that the two compare as text.
    return `${day} ${time}`;
  }

  /** The value of a `timestamp` or `datetime` column. */
  readTimestamp(value: unknown, column: string): unknown {
    if (typeof value === 'number') {
      if (!this.#storesNumbers) this.#warnOfMixture(column, 'numbers', 'text', 'integer');
      return this.#fromNumber(value);
    }
    const match = typeof value === 'string' && TIMESTAMP.exec(value);
    if (!match) return value;
    if (this.#storesNumbers) this.#warnOfMixture(column, 'text', 'a number', 'text');
    const [, day, minutes = '00:00', seconds = ':00', offset = ''] = match;
    return readTimestamp(`${day} ${minutes}${seconds}${offset === 'Z' ? '+00' : offset}`, this.#zone);
  }

  /** The value of a `date` column. Where that is a number, only a Date is written back as the same one. */
  readDate(value: unknown): unknown {
    if (typeof value === 'number' && this.#storesNumbers) return this.#fromNumber(value);
    return (typeof value === 'string' && TIMESTAMP.exec(value)?.[1]) || value;
  }

  get #storesNumbers(): boolean {
    return this.#storedAs === 'integer' || this.#storedAs === 'real';
  }

  #fromNumber(value: number): Date {
    if (this.#storedAs !== 'real') return new Date(value * this.#unit);
    return this.#zone.fromWall(new Date(Math.round((value - JULIAN_DAY_OF_1970) * DAY)));
  }

  #startOfDay(instant: Date): Date {
    return this.#zone.fromWall(new Date(Math.floor(this.#zone.toWall(instant).getTime() / DAY) * DAY));
  }

  #warnOfMixture(column: string, found: string, bound: string, remedy: string): void {
    if (this.#warned) return;
    this.#warned = true;
    getLogger('vernal.jdbc').warn(
      `The column ${column} holds times as ${found}, but a Date is bound as ${bound}, and SQLite sorts every number ` +
        `before every text. Comparisons will be wrong: add date_class=${remedy} to the URL.`,
    );
  }
}
