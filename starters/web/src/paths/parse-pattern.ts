/** One piece of a path pattern, at its `index` in the text. */
export type PatternPiece = { readonly index: number } & Readonly<
  /** Any other character, a slash included. */
  | { kind: 'character'; text: string }
  /** `?` */
  | { kind: 'anyCharacter' }
  /** `{name}`, `:name`, `{name:rule}`, or `*`, which has no name. A rule has no anchors and captures nothing. */
  | { kind: 'variable'; name?: string; rule?: string }
  /** `**` or `{*name}`, as a whole segment. */
  | { kind: 'rest'; name?: string }
>;

const REST = /(?<=\/)(?<rest>\*\*|\{\*(?<restName>[\w$-]+)\})(?=\/|$)/;
const VARIABLE = /\{(?<braced>[\w$-]+)(?::(?<rule>(?:[^{}]|\{[^{}]*\})+))?\}|(?<=\/):(?<bare>\w+)/;
const PIECE = new RegExp(`${REST.source}|${VARIABLE.source}|\\*+|[^]`, 'g');

/** Reads one of Spring's path patterns, be it a route's, an interceptor's or that of CORS. */
export function parsePattern(pattern: string, refuse: (why: string) => never): PatternPiece[] {
  return [...pattern.matchAll(PIECE)].map(({ 0: text, index, groups = {} }): PatternPiece => {
    const { rest, restName, braced, rule, bare } = groups as Record<string, string | undefined>;
    const name = braced ?? bare;
    if (rest) return { kind: 'rest', name: restName, index };
    if (name || text === '*') return { kind: 'variable', name, rule: rule && plainRule(rule, refuse), index };
    if (text.startsWith('**')) refuse('has ** within a segment');
    if (text === '{') refuse('has a stray {');
    return text === '?' ? { kind: 'anyCharacter', index } : { kind: 'character', text, index };
  });
}

/** A character as it is written in a regular expression. */
export function escapeCharacter(text: string): string {
  return text.replace(/[\\^$.+()[\]|}]/, '\\$&');
}

/** The router counts groups, so those of a rule must not capture. */
function plainRule(rule: string, refuse: (why: string) => never): string {
  const plain = rule
    .replace(/\\.|\[(?:\\.|[^\]])*\]|\((?!\?)/g, (piece) => (piece === '(' ? '(?:' : piece))
    .replace(/^\^|(?<!\\)\$$/g, '');
  try {
    new RegExp(plain);
  } catch {
    refuse('has a regular expression that is not valid');
  }
  return plain;
}
