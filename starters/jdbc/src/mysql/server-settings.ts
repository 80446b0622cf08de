import { SqlLexer } from '../sql/sql-lexer.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import type { MysqlLink } from './mysql-link.js';
import type { TextRules } from './mysql-literal.js';

/** What decides how the server reads the statements of one connection. */
export interface ServerSettings extends TextRules {
  readonly lexer: SqlLexer;
  /** In bytes. */
  readonly maxPacket: number;
}

// As bytes, since character_set_results may be anything. With a limit, since sql_select_limit may be 0.
const READ_SETTINGS = `select cast(convert(concat_ws(' ', @@character_set_client, @@character_set_connection,
  @@max_allowed_packet, @@sql_mode) using ascii) as binary) limit 1`;
const CHANGING_WORDS = new Set(
  'sql_mode names charset character char character_set_client character_set_connection collation_connection'.split(' '),
);

export async function readServerSettings(link: MysqlLink): Promise<ServerSettings> {
  const rows = await link.query(READ_SETTINGS);
  const [client, connection, maxPacket, sqlMode = ''] = String(rows).split(' ');
  const lexer = SqlLexer.ofSqlMode(sqlMode);
  return {
    lexer,
    maxPacket: Number(maxPacket),
    isUnicode: client === 'utf8mb4' && connection === 'utf8mb4',
    backslashEscapes: lexer.escapingQuotes !== '',
  };
}

/** Routines and triggers restore these settings when they end, so only the statement itself can change them. */
export function mayChangeSettings(plan: StatementPlan): boolean {
  if (plan.verb === 'execute') return true;
  if (plan.handlesRows || plan.changesSchema) return false;
  return plan.scan().some(({ kind, text }) => kind === 'name' || CHANGING_WORDS.has(text));
}
