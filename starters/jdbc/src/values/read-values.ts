/** A number where that is exact, and a bigint beyond. */
export function readInteger(value: string | bigint): number | bigint {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : BigInt(value);
}

/** Schemas keep small codes in TINYINT(1) too, so only 0 and 1 become booleans. */
export function readBoolean(value: unknown): unknown {
  return value === 1 ? true : value === 0 ? false : value;
}
