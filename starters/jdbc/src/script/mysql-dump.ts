import { VernalError } from '@vernal/core/support';
import type { SqlLexer } from '../sql/sql-lexer.js';
import { bytesOf } from './raw-bytes.js';

const ESCAPE = /\\([^])|''/g;
const ESCAPED: Record<string, string> = {
  0: '\0',
  b: '\b',
  n: '\n',
  r: '\r',
  t: '\t',
  Z: '\x1a',
  '%': '\\%',
  _: '\\_',
};
const BEYOND_UTF8MB3 = /[\u{10000}-\u{10ffff}]/u;

export const DUMP_WITHOUT_GTIDS = 'Dump the database again with --set-gtid-purged=OFF.';

/** Mysqldump writes this for a new replica. A server that already has those transactions refuses it. */
export const setsGtids = (sql: string): boolean => sql.startsWith('SET @@GLOBAL.GTID_PURGED');

/** The text that makes the server see a dump's own bytes. `charset` is the session's `character_set_client`. */
export function asSendableText(sql: string, lexer: SqlLexer, charset: string): string {
  // The driver sends one byte for each character in these two.
  if (charset === 'latin1' || charset === 'binary') return bytesOf(sql).toString('latin1');
  const isSendable = (text: string): boolean =>
    text.isWellFormed() && (charset === 'utf8mb4' || !BEYOND_UTF8MB3.test(text));
  if (isSendable(sql)) return sql;
  let text = '';
  let copied = 0;
  for (const { kind, start, end } of charset.startsWith('utf8') ? lexer.scan(sql) : []) {
    const literal = sql.slice(start, end);
    if (kind !== 'string' || isSendable(literal)) continue;
    text += `${sql.slice(copied, start)} x'${bytesOf(contentOf(literal, lexer)).toString('hex')}'`;
    copied = end;
  }
  text += sql.slice(copied);
  if (text.isWellFormed()) return text;
  throw new VernalError(
    'VERNAL_BAD_ENCODING',
    `The statement is not valid UTF-8, and its character set is ${charset}.`,
    {
      action: "Set the script's encoding, or dump it again with --default-character-set=utf8mb4 and --hex-blob.",
    },
  );
}

function contentOf(literal: string, lexer: SqlLexer): string {
  const content = literal.slice(1, -1);
  if (!lexer.escapingQuotes.includes("'")) return content.replaceAll("''", "'");
  return content.replace(ESCAPE, (_, escaped?: string) =>
    escaped === undefined ? "'" : (ESCAPED[escaped] ?? escaped),
  );
}
