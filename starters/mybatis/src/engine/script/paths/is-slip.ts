import { relaxedName } from '@vernal/core/support';

/**
 * Whether `written` is `meant` with one slip of the finger. Differences that people make on purpose do not count: a
 * plural, a number, another first letter (`pid`, `uid`), or any other letter in a short name (`ip`, `idx`).
 */
export function isSlip(written: string, meant: string): boolean {
  const [one, other] = [relaxedName(written), relaxedName(meant)];
  const [long, short] = one.length >= other.length ? [one, other] : [other, one];
  if (long === short || long.length - short.length > 1 || /\d/.test(long + short)) return false;
  let at = 0;
  while (long[at] === short[at]) at++;
  const isPlain = at > 0 && long.length > 3;
  if (long.length > short.length) {
    if (long.slice(at + 1) !== short.slice(at)) return false;
    // A letter at the end makes another word (`roles`, `userA`), but one that is left off seldom does.
    const isSuffix = at === short.length && (long === one || long.endsWith('s'));
    return long[at] === long[at - 1] || (isPlain && !isSuffix);
  }
  const isSwap = long[at] === short[at + 1] && long[at + 1] === short[at] && long.slice(at + 2) === short.slice(at + 2);
  return isSwap || (isPlain && at < long.length - 1 && long.slice(at + 1) === short.slice(at + 1));
}
