import type { XmlText } from '@vernal/core/support';
import type { DialectName } from '@vernal/starter-jdbc';
import { scanMapperSql } from '../../mappers/xml/scan-mapper-sql.js';
import type { Variant } from './render-variants.js';

export interface UnknownName {
  readonly kind: 'table' | 'column';
  /** With its qualifier, if the statement gives one. */
  readonly name: string;
}

interface Refusal {
  readonly message: string;
  readonly sqlState?: string;
  readonly vendorCode?: string;
}

/** The table or column that a database did not find. Servers are asked by code, since they translate their messages. */
export function unknownName({ message, sqlState, vendorCode }: Refusal): UnknownName | undefined {
  const [text = ''] = message.split('\n');
  if (vendorCode === 'SQLITE_ERROR') {
    const [, kind = 'column', name] = /(?:no such (table|column): |has no column named )"?([^"]+)/.exec(text) ?? [];
    return name ? { kind: kind as UnknownName['kind'], name } : undefined;
  }
  const [, qualified, quoted] = /(\S+\.\S+) does not exist|['"»«] ?([^'"»«]+?) ?['"»«]/.exec(text) ?? [];
  const name = (qualified ?? quoted)?.replaceAll('"', '');
  if (!name) return undefined;
  if (sqlState === '42S22' || sqlState === '42703') return { kind: 'column', name };
  // MySQL puts the database in front, whether or not the statement does.
  if (sqlState === '42S02') return { kind: 'table', name: name.replace(/^.*\./, '') };
  return sqlState === '42P01' ? { kind: 'table', name } : undefined;
}

function wordPattern(name: string, before = ''): RegExp {
  const parts = name.split('.').map((part) => part.replace(/[\\^$*+?()[\]{}|]/g, '\\$&'));
  return new RegExp(`${before}(?<![\\w$])${parts.join('[`"]?\\.[`"]?')}(?![\\w$])`, 'i');
}

/** Where a variant writes the name. */
export function findName(
  { kind, name }: UnknownName,
  { texts }: Variant,
  dialect: DialectName,
): { text: XmlText; line: number } | undefined {
  const lead = kind === 'table' ? '(?<=\\b(?:from|join|into|update)\\s+[`"]?)' : '(?<!\\.|\\bas\\s+)';
  for (const pattern of [wordPattern(name, lead), wordPattern(name), wordPattern(name.replace(/^.*\./, ''))]) {
    for (const text of texts) {
      const code = codeOf(text.text, dialect);
      const at = code.search(pattern);
      if (at >= 0) return { text, line: text.line + code.slice(0, at).split('\n').length - 1 };
    }
  }
  return undefined;
}

/** The text with spaces in place of its values and comments. */
function codeOf(text: string, dialect: DialectName): string {
  return scanMapperSql(text, dialect)
    .filter(({ kind }) => kind === 'mark' || kind === 'string' || kind === 'comment')
    .reduce((code, token) => code.slice(0, token.start) + token.text.replace(/./g, ' ') + code.slice(token.end), text);
}

/** Whether the name may be unknown only because of how the variant was made. */
export function isDoubtful({ name }: UnknownName, { omitted, hasGuessedNames }: Variant): boolean {
  const [first = name] = name.split('.');
  const declares = wordPattern(first, name.includes('.') ? '' : '\\bas\\s+');
  return hasGuessedNames || /\bjoin\b|^\s*from\b/i.test(omitted) || declares.test(omitted.replace(/\w+\./g, ''));
}
