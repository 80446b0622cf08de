import { ScalarType } from './property-type.js';

/** Bytes, from `512`, `10KB`, `1.5mb` or `2GiB`. As in Spring, a kilobyte has 1024 bytes. */
export const DataSize = new ScalarType<number>('a size such as 512B, 10KB or 1.5GB', (text) => {
  const [, amount, unit] =
    /^([+-]?\d+(?:_\d+)*(?:\.\d+)?)\s*(?:b|([kmgt])(?:i?b?))?$/.exec(text.trim().toLowerCase()) ?? [];
  const bytes = Number(amount?.replaceAll('_', '')) * 1024 ** (unit ? 'kmgt'.indexOf(unit) + 1 : 0);
  if (!unit && !Number.isInteger(bytes)) return undefined;
  return Number.isSafeInteger(Math.round(bytes)) ? Math.round(bytes) : undefined;
});
