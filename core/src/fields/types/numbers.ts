import { ScalarType } from './property-type.js';

/** `1 000` and `1_000` are 1000. */
const ungrouped = (text: string): string => text.replace(/\s|(?<=\d)_(?=\d)/g, '');

function parseWhole(text: string): bigint | undefined {
  const [, sign, decimal, hex] = /^([+-]?)(?:(\d+)|(?:0x|#)([\da-f]+))$/i.exec(ungrouped(text)) ?? [];
  if (sign === undefined) return undefined;
  const size = BigInt(decimal ?? `0x${hex}`);
  return sign === '-' ? -size : size;
}

/** A whole number that a `number` holds exactly. */
export const Integer = new ScalarType<number>('a whole number', (text) => {
  const value = Number(parseWhole(text));
  return Number.isSafeInteger(value) ? value : undefined;
});

export const BIG_INTEGER = new ScalarType<bigint>('a whole number', parseWhole);

export const NUMBER = new ScalarType<number>('a number', (text) => {
  const compact = ungrouped(text);
  if (/^[+-]?(?:Infinity|\.inf)$/i.test(compact)) return compact.startsWith('-') ? -Infinity : Infinity;
  const decimal = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)[df]?$/i.exec(compact)?.[1];
  const value = Number(decimal ?? parseWhole(compact));
  return Number.isFinite(value) ? value : undefined;
});
