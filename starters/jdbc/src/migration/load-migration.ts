import { pathToFileURL } from 'node:url';
import type { DataSource } from '../connection/data-source.js';
import type { Dialect } from '../connection/dialect.js';
import { withConnection } from '../connection/statements.js';
import { BadSqlGrammarError, DataAccessResourceFailureError } from '../errors/index.js';
import { createKnex } from '../knex/create-knex.js';
import type { Knex } from '../knex/knex.js';
import { runStatements } from '../script/run-statements.js';
import { ScriptReader, type Statement } from '../script/script-reader.js';
import { SqlLexer } from '../sql/sql-lexer.js';
import type { FlywayProperties } from './flyway-properties.js';
import { withoutForgottenQueries } from './forgotten-queries.js';
import type { Migration } from './migration.js';
import { MigrationError } from './migration-error.js';
import { controlsTransaction, isSetting, scriptTransaction } from './script-transaction.js';

/** A migration that is ready to run. */
export interface LoadedMigration {
  readonly transactional: boolean;
  /** On SQLite: whether its foreign keys are checked as it goes, at its end, or not at all. */
  readonly foreignKeys: 'on' | 'at the end' | 'off';
  up(held: DataSource): Promise<unknown>;
  /** Whether the error with which `up` failed shows that it has changed nothing. */
  changedNothing(error: unknown): boolean;
}

interface MigrationModule {
  readonly up?: (knex: Knex) => unknown;
  readonly config?: { readonly transaction?: boolean };
  readonly default?: MigrationModule;
}

export async function loadModule({ file, name }: Migration): Promise<LoadedMigration> {
  const loaded = (await import(pathToFileURL(file.resource.path).href)) as MigrationModule;
  // The default is the whole of a CommonJS module, of which Node may have named only some exports.
  const module = loaded.default?.up ? loaded.default : loaded;
  if (typeof module.up !== 'function') throw new TypeError("It exports no function named 'up'.");
  const transactional = module.config?.transaction !== false;
  return {
    transactional,
    foreignKeys: transactional ? 'at the end' : 'on',
    up: (held) => withoutForgottenQueries(createKnex(held), name, (knex) => module.up!(knex)),
    changedNothing: () => false,
  };
}

export function loadScript(
  migration: Migration,
  dialect: Dialect,
  flyway: FlywayProperties,
  expectsPlaceholders: boolean,
): LoadedMigration {
  const script = migration.script(expectsPlaceholders);
  const statements = [...new ScriptReader(script, SqlLexer.of(dialect.name))];
  const { obstacle, hasOwn, isWrapped } = scriptTransaction(statements, dialect.name);
  const chosen = migration.configuration().executeInTransaction ?? (flyway.executeInTransaction ? undefined : false);
  if (obstacle && flyway.mixed === false && chosen === undefined && statements.length > 1) {
    const message = `${script.name}:${obstacle.line} cannot run in a transaction, and the script has other statements.`;
    throw new MigrationError('VERNAL_BAD_MIGRATION', message, {
      action: 'Give it a script of its own, or set spring.flyway.mixed to true.',
    });
  }
  const transactional = (chosen ?? !obstacle) && !hasOwn;
  const begun: Statement[] = [];
  const admit = (statement: Statement): boolean => {
    if (!isSetting(statement) && !controlsTransaction(statement) && begun.length < 2) begun.push(statement);
    return !(transactional && isWrapped && controlsTransaction(statement));
  };
  return {
    transactional,
    foreignKeys: statements.some(({ opening }) => /^pragma foreign_keys (off|0|false|no)$/.test(opening))
      ? 'off'
      : 'at the end',
    up: (held) => withConnection(held, (connection) => runStatements(connection, dialect, script, { admit })),
    changedNothing: (error) =>
      begun.length === 0 || (begun.length === 1 && failedWhole(begun[0]!, error as Error, dialect)),
  };
}

/** A statement that failed has done nothing, unless it is a procedure, or one such as `create index concurrently`. */
function failedWhole({ opening, sql }: Statement, error: Error & { sql?: string }, { name }: Dialect): boolean {
  const { cause } = error;
  if (
    error.sql !== sql ||
    cause instanceof DataAccessResourceFailureError ||
    /^(call|do|begin|execute)\b/.test(opening)
  )
    return false;
  return cause instanceof BadSqlGrammarError || (name === 'mysql' && /^(create|alter)\b/.test(opening));
}
