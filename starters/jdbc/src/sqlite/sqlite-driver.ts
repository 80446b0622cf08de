import type Sqlite from 'better-sqlite3';
import { loadDriver } from '../session/load-driver.js';
import type { Driver, DriverSettings } from '../session/session.js';
import type { Diagnosis, FailureKind } from '../session/translate-error.js';
import { SqliteDates } from './sqlite-dates.js';
import { SqliteSession } from './sqlite-session.js';

const PRAGMAS = ['journal_mode', 'synchronous', 'foreign_keys', 'cache_size', 'temp_store', 'case_sensitive_like'];
const KINDS: readonly (readonly [RegExp, FailureKind])[] = [
  [/^SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY|ROWID)$/, 'duplicate'],
  [/^SQLITE_(CONSTRAINT|MISMATCH|TOOBIG)/, 'integrity'],
  [/^SQLITE_(BUSY|LOCKED)/, 'lock'],
  [/^SQLITE_READONLY/, 'readOnly'],
  [/^SQLITE_ERROR$/, 'grammar'],
];

export function sqliteDriver(settings: DriverSettings): Driver {
  const { database: file, options } = settings.url;
  const dates = new SqliteDates(options);
  const mode = options.choice('mode', { ro: 'ro', rw: 'rw', rwc: 'rwc', memory: 'memory' });
  const timeout = options.integer('busy_timeout') ?? 5000;
  const pragmas = PRAGMAS.flatMap((name) => {
    const value = options.text(name);
    if (value !== undefined && !/^-?\w+$/.test(value)) throw options.invalid(name, 'must be one word or number');
    return value === undefined ? [] : `${name} = ${value}`;
  });
  options.finish();
  const Database = loadDriver<typeof Sqlite>('better-sqlite3', settings);

  return {
    maxValues: 32_766,
    allowsMultipleStatements: true,
    embedded: true,
    diagnose: diagnoseSqlite,
    async connect() {
      const access = { readonly: mode === 'ro', fileMustExist: mode === 'ro' || mode === 'rw', timeout };
      const database = new Database(mode === 'memory' ? ':memory:' : file, access).defaultSafeIntegers();
      try {
        // Reading the version finds out now whether the file is a database.
        for (const pragma of ['schema_version', 'foreign_keys = on', ...pragmas]) database.pragma(pragma);
        return new SqliteSession(database, dates);
      } catch (error) {
        database.close();
        throw error;
      }
    },
  };
}

function diagnoseSqlite({ code }: Error & { code?: string }): Diagnosis {
  return { kind: KINDS.find(([pattern]) => pattern.test(code ?? ''))?.[1] ?? 'other', vendorCode: code };
}
