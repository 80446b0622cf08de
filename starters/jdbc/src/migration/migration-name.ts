import path from 'node:path';
import { Version } from './version.js';

/** What a file's name says of a migration. */
export interface MigrationName {
  /** Without the folder, and without the extension, which compiling changes. */
  readonly id: string;
  readonly version: Version | undefined;
  /** Of a name that starts with `V`, no other has the version. Knex lets several files have one timestamp. */
  readonly hasUniqueVersion: boolean;
  /**
   * Two files with this key may be one migration under two names. It takes in all of `2024-01-31-add`'s date, whose
   * version is only 2024.
   */
  readonly renameKey: string | undefined;
  /** Set where Flyway would take the file: `V1__add_books` or `R__views`. */
  readonly description: string | undefined;
  readonly isRepeatable: boolean;
}

const VERSION = /^V?(\d+(?:[._]\d+)*)((?:-\d+)*)/;
const FLYWAY_NAME = /^(?:V\d+(?:[._]\d+)*(?:__|$)|R__)/;
const LONGEST_DESCRIPTION = 200;
const DOWN_WORD = '(?:down|undo|rollback)';
const DOWN_EXTENSION = new RegExp(`\\.${DOWN_WORD}(?:\\.|$)`, 'i');
const DOWN_FOLDER = new RegExp(`(?:^|/)${DOWN_WORD}s?/`, 'i');
const DOWN_SUFFIX = new RegExp(`[_-]+${DOWN_WORD}$`, 'i');

export const isSql = (file: string): boolean => /\.sql$/i.test(file);

export function readMigrationName(script: string): MigrationName {
  const id = path.posix.parse(script).name;
  const [, numbers = '', dashed = ''] = VERSION.exec(id) ?? [];
  const version = Version.parse(numbers);
  const isRepeatable = id.startsWith('R__') && isSql(script);
  const flywayPrefix = version || isRepeatable ? FLYWAY_NAME.exec(id)?.[0] : undefined;
  return {
    id,
    version,
    hasUniqueVersion: id.startsWith('V') && version !== undefined && dashed === '',
    renameKey: version && version.key + dashed,
    description: flywayPrefix && abbreviate(id.slice(flywayPrefix.length).replaceAll('_', ' ')),
    isRepeatable,
  };
}

/**
 * Whether a file undoes another: `U1__books.sql`, `1_books.down.sql`, `down/1_books.sql`, or `1_books_down.sql` beside
 * `1_books_up.sql`. `V7__scale_down.sql` alone is an ordinary migration.
 */
export function isDownScript(script: string, ids: ReadonlySet<string>): boolean {
  const { id } = readMigrationName(script);
  if (/^U\d/.test(id) || DOWN_EXTENSION.test(id) || DOWN_FOLDER.test(script)) return true;
  const stem = id.replace(DOWN_SUFFIX, '');
  return stem !== id && [stem, `${stem}_up`, `${stem}__up`, `${stem}-up`].some((sibling) => ids.has(sibling));
}

function abbreviate(description: string): string {
  return description.length > LONGEST_DESCRIPTION ? `${description.slice(0, LONGEST_DESCRIPTION - 3)}...` : description;
}
