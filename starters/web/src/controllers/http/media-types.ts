/** `application/json` of `Application/JSON; charset=utf-8`. */
export const essenceOf = (mediaType = ''): string => mediaType.split(';', 1)[0]!.trim().toLowerCase();

/** Whether a range such as `text/*` covers a type. Both are essences. */
export const covers = (range: string, type: string): boolean =>
  range === type || range === '*/*' || (range.endsWith('/*') && type.startsWith(range.slice(0, -1)));

/** How much an Accept header wants a type, from 0 to 1: the most specific range that covers it decides. */
export function qualityOf(accept: string | undefined, type: string): number {
  if (!accept) return 1;
  const ranges = accept.split(',').filter((range) => covers(essenceOf(range), type));
  const [best] = ranges.sort((a, b) => a.split('*').length - b.split('*').length);
  return best === undefined ? 0 : Number(/;\s*q=([\d.]+)/.exec(best)?.[1] ?? 1);
}
