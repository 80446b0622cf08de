import { ExpressionFault } from './expression-fault.js';
import type { LiteralForm } from './syntax-tree.js';

export interface Token {
  readonly kind: 'literal' | 'word' | 'symbol' | 'end';
  readonly text: string;
  readonly value?: unknown;
  readonly form?: LiteralForm;
}

const MAX_TOKENS = 2000;
const TOKEN = new RegExp(
  [
    /(?<hex>0[xX][\da-fA-F]+)[lLhH]?/,
    /(?<number>(?:\d+(?:\.\d+|\.(?![\p{L}_$]))?|\.\d+)(?:[eE][+-]?\d+)?)(?<suffix>[lLhHdDfFbB](?![\p{L}\d_$]))?/u,
    /(?<word>[\p{L}_$][\p{L}\p{N}_$]*)/u,
    /(?<quoted>'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*")/,
    /===|!==|>>>|==|!=|<>|<=|>=|<<|>>|&&|\|\||[-+*/%&|^~!<>=?:.,()[\]{}@#]/,
  ]
    .map((part) => part.source)
    .join('|') + '|(?<space>\\s+)',
  'uy',
);
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < source.length; offset = TOKEN.lastIndex) {
    TOKEN.lastIndex = offset;
    const match = TOKEN.exec(source);
    if (!match) {
      const character = source.charAt(offset);
      throw new ExpressionFault(`'"`.includes(character) ? 'a string is not closed' : `'${character}' is unexpected`);
    }
    if (match.groups?.space === undefined) tokens.push(toToken(match[0], match.groups ?? {}));
    if (tokens.length > MAX_TOKENS) throw new ExpressionFault(`it has more than ${MAX_TOKENS} parts`);
  }
  return tokens;
}

function toToken(text: string, { hex, number, suffix, word, quoted }: Record<string, string | undefined>): Token {
  if (word !== undefined) return { kind: 'word', text };
  if (quoted !== undefined) {
    const value = unescape(quoted.slice(1, -1));
    return { kind: 'literal', text, value, form: quoted[0] === "'" && value.length === 1 ? 'char' : undefined };
  }
  const digits = hex ?? number;
  if (digits === undefined) return { kind: 'symbol', text };
  const value = Number(digits);
  if (!hex && /[.edfb]/i.test(digits + (suffix ?? ''))) return { kind: 'literal', text, value, form: 'decimal' };
  return { kind: 'literal', text, value: Number.isSafeInteger(value) ? value : BigInt(digits) };
}

function unescape(text: string): string {
  return text.replace(/\\(?:u([\da-fA-F]{4})|([^]))/g, (whole, code: string | undefined, character: string) => {
    if (code) return String.fromCharCode(parseInt(code, 16));
    return ESCAPES[character] ?? (`\\'"\``.includes(character) ? character : whole);
  });
}
