import { escapeCharacter, parsePattern } from '../../paths/parse-pattern.js';
import { MappingError } from '../http/mistakes.js';

export interface ParsedPath {
  /** In the router's syntax. `/files/**` takes two: `/files` and `/files/*`. */
  readonly urls: readonly string[];
  /** The router's key for each variable. */
  readonly variables: ReadonlyMap<string, string>;
  /** The keys that must not be empty: the router lets `/books/` match `/books/:id`. */
  readonly filled: readonly string[];
  readonly matcher: RegExp;
}

const ACTION = 'Write paths such as /books/{id}, /books/{id:\\d+}, /files/{*rest} or /files/**.';

/** Translates one of Spring's path patterns for Fastify's router. */
export function parsePath(pattern: string): ParsedPath {
  const refuse = (why: string): never => {
    throw new MappingError(`the path ${pattern} ${why}.`, ACTION);
  };
  const pieces = parsePattern(pattern, refuse);
  const last = pieces.at(-1);
  const rest = last?.kind === 'rest' ? last : undefined;
  // The slash before the rest goes with it.
  const head = rest ? pieces.slice(0, -2) : pieces;
  const variables = new Map<string, string>(rest?.name ? [[rest.name, '*']] : []);
  const filled: string[] = [];
  let url = '';
  let source = '';
  for (const [at, piece] of head.entries()) {
    // The router can do neither.
    if (piece.kind === 'rest') return refuse('has ** before its end');
    if (piece.kind === 'anyCharacter') return refuse('has a stray ?');
    if (piece.kind === 'character') {
      if ('}#'.includes(piece.text)) refuse(`has a stray ${piece.text}`);
      url += piece.text === ':' ? '::' : piece.text;
      source += escapeCharacter(piece.text);
      continue;
    }
    const { name, rule, index } = piece;
    if (name !== undefined && variables.has(name)) refuse(`has {${name}} twice`);
    const key = name !== undefined && /^\w+$/.test(name) ? name : `_${index}`;
    const next = head[at + 1];
    const endsSegment = next === undefined || (next.kind === 'character' && next.text === '/');
    const expression = rule ?? (endsSegment ? undefined : name ? '.+' : '.*');
    if (name !== undefined) variables.set(name, key);
    if (expression === undefined) filled.push(key);
    url += expression === undefined ? `:${key}` : `:${key}(${expression})`;
    source += rule === undefined ? '[^/]+' : `(?:${rule})`;
  }
  const matcher = new RegExp(`^${source}${rest ? '(?:/.*)?' : ''}$`);
  return { urls: rest ? [...(url ? [url] : []), `${url}/*`] : [url], variables, filled, matcher };
}
