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

const REST = /\/(?:\*\*|\{\*([\w$-]+)\})$/;
const PIECE = /\{([\w$-]+)(?::((?:[^{}]|\{[^{}]*\})+))?\}|(?<=\/):(\w+)|\*+|[^]/g;
const ACTION = 'Write paths such as /books/{id}, /books/{id:\\d+}, /files/{*rest} or /files/**.';

/** Translates one of Spring's path patterns for Fastify's router. */
export function parsePath(pattern: string): ParsedPath {
  const refuse = (why: string): never => {
    throw new MappingError(`the path ${pattern} ${why}.`, ACTION);
  };
  const rest = REST.exec(pattern);
  const head = rest ? pattern.slice(0, rest.index) : pattern;
  const variables = new Map<string, string>(rest?.[1] ? [[rest[1], '*']] : []);
  const filled: string[] = [];
  let url = '';
  let source = '';
  for (const { 0: text, 1: braced, 2: rule, 3: bare, index } of head.matchAll(PIECE)) {
    const name = braced ?? bare;
    if (name === undefined && text !== '*') {
      if (text.startsWith('**')) refuse('has ** before its end');
      if ('{}?#'.includes(text)) refuse(`has a stray ${text}`);
      url += text === ':' ? '::' : text;
      source += text.replace(/[\\^$.+()[\]|]/, '\\$&');
      continue;
    }
    if (name !== undefined && variables.has(name)) refuse(`has {${name}} twice`);
    const key = name !== undefined && /^\w+$/.test(name) ? name : `_${index}`;
    // The router counts groups, so those of a rule must not capture.
    const own = rule?.replace(/\\.|\[(?:\\.|[^\]])*\]|\((?!\?)/g, (piece) => (piece === '(' ? '(?:' : piece));
    const endsSegment = /^(?:\/|$)/.test(head.slice(index + text.length));
    const expression = own?.replace(/^\^|(?<!\\)\$$/g, '') ?? (endsSegment ? undefined : name ? '.+' : '.*');
    if (name !== undefined) variables.set(name, key);
    if (expression === undefined) filled.push(key);
    url += expression === undefined ? `:${key}` : `:${key}(${expression})`;
    source += own === undefined ? '[^/]+' : `(?:${expression})`;
  }
  try {
    const matcher = new RegExp(`^${source}${rest ? '(?:/.*)?' : ''}$`);
    return { urls: rest ? [...(url ? [url] : []), `${url}/*`] : [url], variables, filled, matcher };
  } catch {
    return refuse('has a regular expression that is not valid');
  }
}
