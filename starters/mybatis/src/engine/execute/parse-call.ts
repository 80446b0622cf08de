import type { DialectName } from '@vernal/starter-jdbc';

/** `{call name(…)}` or `{? = call name(…)}`, with or without the braces. */
export interface ParsedCall {
  readonly name: string;
  /** The first placeholder takes a function's value. */
  readonly returns: boolean;
  /** The text between the brackets, cut at its placeholders. */
  readonly pieces: readonly string[];
}

const STANDARD = /'[^']*'|"[^"]*"|--[^\n]*|\/\*[^]*?\*\/|\?/g;
const MYSQL = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`|(?:--\s|#)[^\n]*|\/\*[^]*?\*\/|\?/g;
const MARK = '\0';
const CALL = /^(\0\s*=\s*)?call\s+((?:"[^"]*"|`[^`]*`|[^\s("`\0])+)\s*(?:\(([^]*)\))?$/i;

export function parseCall(sql: string, dialect: DialectName): ParsedCall | undefined {
  const marked = sql.replace(dialect === 'mysql' ? MYSQL : STANDARD, (token) =>
    token === '?' ? MARK : /^['"`]/.test(token) ? token : ' ',
  );
  const trim = (text: string) => text.trim().replace(/;$/, '').trim();
  const [, returns, name, inside = ''] = CALL.exec(trim(trim(marked).replace(/^\{([^]*)\}$/, '$1'))) ?? [];
  return name === undefined ? undefined : { name, returns: returns !== undefined, pieces: inside.split(MARK) };
}
