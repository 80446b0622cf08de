import { lazyRequire } from '../reflection/lazy-require.js';

const levenshtein = lazyRequire<typeof import('fastest-levenshtein')>('fastest-levenshtein');

/** The candidate that `name` is most likely a misspelling of, if any is close enough. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let nearest: string | undefined;
  let shortest = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const distance = levenshtein().distance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < shortest && distance < Math.max(name.length, candidate.length)) {
      nearest = candidate;
      shortest = distance;
    }
  }
  return nearest;
}

/** ` Did you mean 'x'?`, or nothing: made to be appended to a sentence. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const nearest = nearestName(name, candidates);
  return nearest === undefined ? '' : ` Did you mean '${nearest}'?`;
}
