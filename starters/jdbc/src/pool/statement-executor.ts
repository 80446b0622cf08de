import { getLogger } from '@vernal/core/support';
import type { ExecuteOptions, StreamOptions } from '../connection/connection.js';
import type { StatementResult } from '../connection/statement-result.js';
import { type Cursor, type Driver, NONE, type Session, updateResult } from '../session/session.js';
import { badStatement, translateError } from '../session/translate-error.js';
import { PlanCache } from '../sql/plan-cache.js';
import type { SqlLexer } from '../sql/sql-lexer.js';
import { StatementPlan } from '../sql/statement-plan.js';
import { expandLists } from './expand-lists.js';
import { withTimeout } from './with-timeout.js';

/** Takes a statement from its text to a session: the part that is the same on every database. */
export class StatementExecutor {
  readonly #driver: Driver;
  readonly #plans = new Map<SqlLexer, PlanCache>();
  #warnedOfTimeout = false;

  constructor(driver: Driver) {
    this.#driver = driver;
  }

  /** Never throws. It rejects with the driver's own error, which the caller gives to `translate`. */
  run(session: Session, sql: string, values: readonly unknown[], options?: ExecuteOptions): Promise<StatementResult> {
    try {
      const plans = this.#plan(session, sql, values);
      const wanted = options?.generatedKeys;
      const keys = typeof wanted === 'object' && wanted.length === 0 ? true : wanted;
      const plan = plans[0]!;
      const simple = plans.length === 1 && !plan.changesSchema;
      const running = simple ? this.#runOne(session, plan, values, keys) : this.#runEach(session, plans, values, keys);
      return options?.timeout ? this.#limit(session, running, sql, options.timeout, plan.verb === 'select') : running;
    } catch (error) {
      return Promise.reject(error as Error);
    }
  }

  /** One statement of a script, which has been split already. Its plan is not kept. */
  async runFromScript(session: Session, sql: string, copyData?: string, timeout?: number): Promise<StatementResult> {
    const plan = new StatementPlan(sql, session.lexer, false);
    if (plan.changesSchema) this.#plans.clear();
    const running =
      copyData === undefined ? session.run(plan, NONE) : session.copyIn!(sql, copyData).then(updateResult);
    return timeout ? this.#limit(session, running, sql, timeout, false) : running;
  }

  async openCursor(
    session: Session,
    sql: string,
    values: readonly unknown[],
    options: StreamOptions = {},
  ): Promise<Cursor> {
    const { fetchSize = 1000, timeout } = options;
    const plans = this.#plan(session, sql, values);
    if (plans.length > 1) throw badStatement('Only one statement can be streamed', sql, 'Stream each by itself.');
    if (!Number.isInteger(fetchSize) || fetchSize < 1) {
      throw badStatement(`The fetch size is ${fetchSize}`, sql, 'Set it to a whole number, 1 or more.');
    }
    const [plan, flat] = this.#expand(plans[0]!, values) ?? [plans[0]!, values];
    const opening = session.openCursor(plan, flat, fetchSize);
    if (!timeout) return opening;
    const cursor = await this.#limit(session, opening, sql, timeout, false);
    return { next: () => this.#limit(session, cursor.next(), sql, timeout, true), close: () => cursor.close() };
  }

  translate(error: unknown, sql: string, values: readonly unknown[] = NONE): Error {
    return translateError(error, this.#driver.diagnose, sql, values);
  }

  #plan(session: Session, sql: string, values: readonly unknown[]): readonly StatementPlan[] {
    if (typeof sql !== 'string' || !Array.isArray(values)) {
      throw badStatement(
        'A statement needs SQL text and an array of values',
        String(sql),
        'Pass the values as [a, b].',
      );
    }
    const plans = this.#cacheOf(session.lexer).get(sql);
    if (plans.length === 0) throw badStatement('The statement is empty', sql, 'Write some SQL.');
    if (plans.length > 1 && !this.#driver.allowsMultipleStatements) {
      throw badStatement(
        'The text has several statements',
        sql,
        'Run them one by one, or add allowMultiQueries=true to the URL.',
      );
    }
    this.#checkCount(plans, sql, values);
    return plans;
  }

  #checkCount(plans: readonly StatementPlan[], sql: string, values: readonly unknown[]): void {
    const { maxValues } = this.#driver;
    let expected = 0;
    for (const { placeholders, isNumbered } of plans) {
      const count = isNumbered && plans.length === 1 ? values.length : placeholders.length;
      if (count > maxValues) {
        throw badStatement(
          `The statement has ${count} values; the limit is ${maxValues}`,
          sql,
          'Send the rows in batches.',
        );
      }
      expected += count;
    }
    if (expected !== values.length) {
      const problem = `The statement has ${expected} placeholders and was given ${values.length} values`;
      throw badStatement(problem, sql, 'Pass one value for each ?. A ? inside quotes is not a placeholder.');
    }
  }

  #cacheOf(lexer: SqlLexer): PlanCache {
    let cache = this.#plans.get(lexer);
    if (!cache) this.#plans.set(lexer, (cache = new PlanCache(lexer)));
    return cache;
  }

  /** The statement with a placeholder for each item of an array in `in (?)`, where there is such an array. */
  #expand(plan: StatementPlan, values: readonly unknown[]): [StatementPlan, unknown[]] | undefined {
    const expanded = plan.hasList ? expandLists(plan, values) : undefined;
    if (!expanded) return undefined;
    const plans = this.#cacheOf(plan.lexer).get(expanded.sql);
    this.#checkCount(plans, plan.sql, expanded.values);
    return [plans[0]!, expanded.values];
  }

  #runOne(
    session: Session,
    plan: StatementPlan,
    values: readonly unknown[],
    keys: ExecuteOptions['generatedKeys'],
  ): Promise<StatementResult> {
    const expanded = this.#expand(plan, values);
    return expanded ? session.run(...expanded, keys) : session.run(plan, values, keys);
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
    for (const planned of plans) {
      const own = plans.length === 1 ? values : values.slice(used, (used += planned.placeholders.length));
      // An earlier statement may have changed how the server reads quotes.
      const [plan = planned] = planned.lexer === session.lexer ? [] : this.#plan(session, planned.sql, own);
      results.push(await this.#runOne(session, plan, own, keys));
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
