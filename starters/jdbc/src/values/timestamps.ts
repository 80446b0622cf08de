import { keepMicroseconds, microsecondsOf } from './microseconds.js';
import { parseOffset, type TimeZone } from './time-zone.js';

const ZERO = 48;
/** The Gregorian calendar repeats after this many years, which have this many milliseconds. */
const CYCLE = { years: 400, millis: 146_097 * 86_400_000 };

/**
 * Reads `2024-01-31 12:00:00.5` as a server writes it, perhaps with a longer year, an offset and ` BC`. Without an
 * offset it is in `zone`. The Date is invalid where the year is beyond JavaScript's.
 */
export function readTimestamp(text: string, zone: TimeZone): Date {
  const yearEnd = text.indexOf('-', 4);
  const pairAt = (offset: number): number => digitsAt(text, yearEnd + offset, yearEnd + offset + 2);
  const secondsEnd = yearEnd + '-01-31 12:00:00'.length;
  let end = secondsEnd;
  let microseconds = 0;
  if (text[end] === '.') {
    do end++;
    while (isDigit(text.charCodeAt(end)));
    microseconds = digitsAt(text, secondsEnd + 1, end) * 10 ** (7 - (end - secondsEnd));
  }
  const isBeforeChrist = end < text.length && text.endsWith(' BC');
  const year = isBeforeChrist ? 1 - digitsAt(text, 0, yearEnd) : digitsAt(text, 0, yearEnd);
  // Date.UTC takes the years before 100 for 1900 and on.
  const cycles = year < 100 ? Math.ceil((100 - year) / CYCLE.years) : 0;
  const day = Date.UTC(year + cycles * CYCLE.years, pairAt(1) - 1, pairAt(4)) - cycles * CYCLE.millis;
  const wall = day + ((pairAt(7) * 60 + pairAt(10)) * 60 + pairAt(13)) * 1000 + Math.floor(microseconds / 1000);
  const offset = end === text.length ? undefined : offsetOf(text.slice(end, isBeforeChrist ? -3 : undefined));
  const date = offset === undefined ? zone.fromWall(new Date(wall)) : new Date(wall - offset);
  return keepMicroseconds(date, microseconds % 1000);
}

/** What a clock and a calendar in some zone show. */
export interface WallClock {
  /** 0 is 1 BC. */
  readonly year: number;
  /** As `2024-01-31`. Before the year 1, that of the era BC. */
  readonly day: string;
  /** As `12:00:00`, with three or six more digits unless they are zeros. */
  readonly time: string;
}

export function wallClockOf(instant: Date, zone: TimeZone): WallClock {
  const wall = zone.toWall(instant);
  const year = wall.getUTCFullYear();
  const iso = wall.toISOString().slice(-'-01-31T12:00:00.000Z'.length, -1);
  const microseconds = microsecondsOf(instant);
  const time = iso.slice(7) + (microseconds === 0 ? '' : String(microseconds).padStart(3, '0'));
  return {
    year,
    day: String(year < 1 ? 1 - year : year).padStart(4, '0') + iso.slice(0, 6),
    time: time.endsWith('.000') ? time.slice(0, -4) : time,
  };
}

function offsetOf(text: string): number | undefined {
  return text === '+00' ? 0 : parseOffset(text);
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= ZERO + 9;
}

function digitsAt(text: string, start: number, end: number): number {
  let number = 0;
  for (let at = start; at < end; at++) number = number * 10 + text.charCodeAt(at) - ZERO;
  return number;
}
