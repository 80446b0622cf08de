import { ScalarType } from './property-type.js';

const NANOSECONDS = { ns: 1, us: 1e3, µs: 1e3, ms: 1e6, s: 1e9, m: 6e10, h: 3.6e12, d: 8.64e13 };
const PART = /(\d+(?:\.\d+)?)\s*(ns|us|µs|ms|s|m|h|d)\s*/gy;
const ISO = /^p(?=.)(?:([+-]?\d+)d)?(?:t(?=.)(?:([+-]?\d+)h)?(?:([+-]?\d+)m)?(?:([+-]?\d+(?:[.,]\d*)?)s)?)?$/;

type Unit = keyof typeof NANOSECONDS;

/** Milliseconds, from `500`, `10s`, `1.5h`, `1h30m` or `PT1M`. The units are ns, us, ms, s, m, h and d. */
export const Duration = new ScalarType<number>('a duration such as 500ms, 10s, 1h30m or PT1M', (written) => {
  const text = written.trim().toLowerCase();
  const size = unsigned(text.replace(/^[+-]/, ''));
  if (size === undefined || !Number.isFinite(size)) return undefined;
  return text.startsWith('-') ? 0 - size : size;
});

function unsigned(text: string): number | undefined {
  if (/^\d+(?:_\d+)*(?:\.\d+)?$/.test(text)) return Number(text.replaceAll('_', ''));
  const iso = ISO.exec(text);
  if (iso) return sum((['d', 'h', 'm', 's'] as const).map((unit, index) => [iso[index + 1] ?? '0', unit]));
  const parts = [...text.matchAll(PART)];
  if (text === '' || parts.map(([whole]) => whole).join('') !== text) return undefined;
  return sum(parts.map(([, amount = '0', unit]) => [amount, unit as Unit]));
}

/** Rounded to nanoseconds, so that 1.1s is 1100 and not 1100.0000000000002. */
function sum(parts: readonly (readonly [amount: string, unit: Unit])[]): number {
  const milliseconds = ([amount, unit]: readonly [string, Unit]): number =>
    Math.round(Number(amount.replace(',', '.')) * NANOSECONDS[unit]) / 1e6;
  return parts.reduce((total, part) => total + milliseconds(part), 0);
}
