import { decodeText, type Resource, VernalError } from '@vernal/core/support';
import type { DialectName } from '../connection/dialect.js';
import { SqlLexer } from '../sql/sql-lexer.js';
import { decodeKeepingBytes } from './raw-bytes.js';

export interface ScriptText {
  /** How messages name it. */
  readonly name: string;
  readonly text: string;
  /** MySQL's dump tools write a column's bytes as they are. `text` then stands for the bytes, and not for characters. */
  readonly isBytes: boolean;
}

/** Below the length of the longest string. */
const MAX_BYTES = 500_000_000;
const DUMP_HEADER = /^-- (MySQL|MariaDB) dump |^\/\*M?!999999\\-|SET @saved_cs_client/m;
const UTF_8 = /^utf-?8$/i;

/** Reads a script without changing a character inside its literals. */
export function readScriptText(file: Resource, dialect: DialectName, encoding = 'utf-8'): ScriptText {
  const { name } = file;
  const bytes = file.readBytes({ maxBytes: MAX_BYTES });
  const mayBeBytes = dialect === 'mysql' && UTF_8.test(encoding);
  const isDump = mayBeBytes && DUMP_HEADER.test(bytes.toString('latin1', 0, 4096));
  try {
    const text = decodeText(bytes, name, { encoding, keepLineEnds: true });
    return { name, text: withLineFeeds(text, dialect), isBytes: isDump };
  } catch (error) {
    const isUndecodable = error instanceof VernalError && error.code === 'VERNAL_BAD_ENCODING';
    if (!isUndecodable || !mayBeBytes) throw error;
    const text = decodeKeepingBytes(bytes);
    if (!isDump && !hasBytesOnlyInBinaryLiterals(text)) throw error;
    return { name, text, isBytes: true };
  }
}

/** Anywhere else, such bytes are more likely text in a legacy code page. */
function hasBytesOnlyInBinaryLiterals(text: string): boolean {
  const lexer = SqlLexer.of('mysql');
  let previous = '';
  for (let token = lexer.read(text, 0); token; token = lexer.read(text, token.end)) {
    if (previous !== '_binary' && !text.slice(token.start, token.end).isWellFormed()) return false;
    previous = token.text;
  }
  return true;
}

/** Where lines end in CR alone, the first `--` comment would take the rest of the script. */
function withLineFeeds(text: string, dialect: DialectName): string {
  if (text.includes('\n') || !text.includes('\r')) return text;
  const converted = text.replaceAll('\r', '\n');
  let result = '';
  for (const { kind, start, end } of SqlLexer.of(dialect).scan(converted)) {
    if (kind === 'string' && text[start] !== '$')
      result += converted.slice(result.length, start) + text.slice(start, end);
  }
  return result + converted.slice(result.length);
}
