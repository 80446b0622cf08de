import { getLogger } from '@vernal/core/support';
import type { ExecuteOptions, StreamOptions } from '../connection/connection.js';
import type { DialectName } from '../connection/dialect.js';
import type { StatementResult } from '../connection/statement-result.js';
import { InvalidDataAccessApiUsageError } from '../errors/index.js';
import { type Cursor, type Driver, NONE, type Session } from '../session/session.js';
import { abbreviate, translateError } from '../session/translate-error.js';
import { PlanCache } from '../sql/plan-cache.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import { withTimeout } from './with-timeout.js';

/** Takes a statement from its text to a session: the part that is the same on every database. */
export class StatementExecutor {
  readonly #driver: Driver;
  readonly #plans: PlanCache;
  #warnedOfTimeout = false;

  constructor(driver: Driver, dialect: DialectName) {
    this.#driver = driver;
    this.#plans = new PlanCache(dialect);
  }

  /** Never throws. It rejects with the driver's own error, which the caller gives to `translate`. */
  run(session: Session, sql: string, values: readonly unknown[], options?: ExecuteOptions): Promise<StatementResult> {
    try {
      const plans = this.#plan(sql, values);
      const wanted = options?.generatedKeys;
      const keys = typeof wanted === 'object' && wanted.length === 0 ? true : wanted;
      const plan = plans[0]!;
      const simple = plans.length === 1 && !plan.changesSchema;
      const running = simple ? session.run(plan, values, keys) : this.#runEach(session, plans, values, keys);
      return options?.timeout ? this.#limit(session, running, sql, options.timeout, plan.verb === 'select') : running;
    } catch (error) {
      return Promise.reject(error as Error);
    }
  }

  async openCursor(
    session: Session,
    sql: string,
    values: readonly unknown[],
    options: StreamOptions = {},
  ): Promise<Cursor> {
    const { fetchSize = 1000, timeout } = options;
    const plans = this.#plan(sql, values);
    if (plans.length > 1) throw misuse('Only one statement can be streamed', sql, 'Stream each by itself.');
    if (!Number.isInteger(fetchSize) || fetchSize < 1) {
      throw misuse(`The fetch size is ${fetchSize}`, sql, 'Set it to a whole number, 1 or more.');
    }
    const opening = session.openCursor(plans[0]!, values, fetchSize);
    if (!timeout) return opening;
    const cursor = await this.#limit(session, opening, sql, timeout, false);
    return { next: () => this.#limit(session, cursor.next(), sql, timeout, true), close: () => cursor.close() };
  }

  translate(error: unknown, sql: string, values: readonly unknown[] = NONE): Error {
    return translateError(error, this.#driver.diagnose, sql, values);
  }

  #plan(sql: string, values: readonly unknown[]): readonly StatementPlan[] {
    if (typeof sql !== 'string' || !Array.isArray(values)) {
      throw misuse('A statement needs SQL text and an array of values', String(sql), 'Pass the values as [a, b].');
    }
    const plans = this.#plans.get(sql);
    if (plans.length === 0) throw misuse('The statement is empty', sql, 'Write some SQL.');
    if (plans.length > 1 && !this.#driver.allowsMultipleStatements) {
      throw misuse(
        'The text has several statements',
        sql,
        'Run them one by one, or add allowMultiQueries=true to the URL.',
      );
    }
    const expected =
      plans.length === 1
        ? (plans[0]!.placeholders ?? values.length)
        : plans.reduce((sum, { placeholders = 0 }) => sum + placeholders, 0);
    if (expected !== values.length) {
      const problem = `The statement has ${expected} placeholders and was given ${values.length} values`;
      throw misuse(problem, sql, 'Pass one value for each ?. A ? inside quotes is not a placeholder.');
    }
    const { maxValues } = this.#driver;
    if (expected > maxValues && plans.some(({ placeholders = expected }) => placeholders > maxValues)) {
      throw misuse(`The statement has ${expected} values; the limit is ${maxValues}`, sql, 'Send the rows in batches.');
    }
    return plans;
  }

  /** As in JDBC, the count is the first statement's. */
  async #runEach(
    session: Session,
    plans: readonly StatementPlan[],
    values: readonly unknown[],
    keys: ExecuteOptions['generatedKeys'],
  ): Promise<StatementResult> {
    const results: StatementResult[] = [];
    let used = 0;
    for (const plan of plans) {
      const own = plans.length === 1 ? values : values.slice(used, (used += plan.placeholders ?? 0));
      results.push(await session.run(plan, own, keys));
      // New plans are prepared anew, and so see the new columns.
      if (plan.changesSchema) this.#plans.clear();
    }
    const sets = results.flatMap((result) => (result.columns.length > 0 ? [result, ...result.moreResults] : []));
    const { columns, rows } = sets.shift() ?? results[0]!;
    const generatedKeys = results.flatMap((result) => result.generatedKeys);
    const moreResults = sets.map((set) => ({ columns: set.columns, rows: set.rows }));
    return { columns, rows, affected: results[0]!.affected, generatedKeys, moreResults };
  }

  #limit<T>(session: Session, running: Promise<T>, sql: string, timeout: number, reads: boolean): Promise<T> {
    if (session.cancel) return withTimeout(session, running, { sql, timeout, reads });
    if (!this.#warnedOfTimeout) {
      this.#warnedOfTimeout = true;
      getLogger('vernal.jdbc').warn(
        'SQLite runs in this process, so a timeout cannot stop a statement that has begun.',
      );
    }
    return running;
  }
}

function misuse(problem: string, sql: string, action: string): InvalidDataAccessApiUsageError {
  return new InvalidDataAccessApiUsageError('VERNAL_BAD_STATEMENT', `${problem}.\n  SQL: ${abbreviate(sql)}`, {
    action,
    sql,
  });
}
