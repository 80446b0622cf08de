import { getLogger, type Logger } from '@vernal/core/support';
import {
  type ExecuteOptions,
  type StatementResult,
  type StatementRunner,
  type StreamOptions,
  statementEffects,
} from '@vernal/starter-jdbc';
import { inspect } from 'node:util';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { ResultMapper } from '../results/result-mapper.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import { errorAt } from '../model/place.js';
import type { PageRequest } from '../paging/page-request.js';
import { Pager } from '../paging/pager.js';
import { intercept } from '../plugin/intercept.js';
import type { BoundSql } from '../script/model/sql-source.js';
import type { Channel } from './channel.js';
import { KeyWriter } from './key-writer.js';
import { parameterConverter } from './parameter-converter.js';
import { type PreparedSql, Procedure } from './procedure.js';
import { applySqlTypes, restoreSqlTypes, sqlTypeOf, withoutSqlTypes } from './sql-types.js';
import { type Activity, statementFailure } from './statement-failure.js';

const NO_RESULT: StatementResult = { columns: [], rows: [], affected: 0, generatedKeys: [], moreResults: [] };

/** Plugins and OUT values need the parameter too. */
type Bound = BoundSql & { readonly parameter?: unknown };

const plans = new WeakMap<MappedStatement, StatementPlan>();

export function planOf(configuration: MybatisConfiguration, statement: MappedStatement): StatementPlan {
  let plan = plans.get(statement);
  if (!plan) plans.set(statement, (plan = new StatementPlan(configuration, statement)));
  return plan;
}

/** All that running a statement needs and that no parameter changes. */
export class StatementPlan {
  readonly statement: MappedStatement;
  readonly results: ResultMapper;
  /** For a statement with generated keys, and for a `<selectKey>`. */
  readonly keys: KeyWriter | undefined;
  readonly procedure: Procedure;
  readonly callable: boolean;
  readonly #streamOptions: StreamOptions;
  readonly #options: ExecuteOptions | undefined;
  readonly #configuration: MybatisConfiguration;
  readonly #namesHandler: boolean;
  readonly #declaresTypes: boolean;
  readonly #convert: (bound: BoundSql) => void;
  readonly #log: Logger;
  #pager: Pager | undefined;
  #judged: { sql: string; reads: boolean } | undefined;

  constructor(configuration: MybatisConfiguration, statement: MappedStatement) {
    const { settings, types } = configuration;
    const { kind, definition, selectKey, sqlSource } = statement;
    const generates = !selectKey && (definition.useGeneratedKeys ?? (settings.useGeneratedKeys && kind === 'insert'));
    const writesKeys = definition.keyProperty !== undefined && (generates || kind === 'select');
    this.callable = definition.statementType === 'CALLABLE';
    const out = this.callable ? undefined : sqlSource.mappings.find(({ mode }) => mode !== 'IN');
    if (out) {
      const message = `${statement.id} has the ${out.mode} parameter '${out.property}', and is not a call.`;
      throw errorAt(out, 'VERNAL_BAD_PROCEDURE_CALL', message, 'Add statementType="CALLABLE".');
    }
    this.procedure = new Procedure(configuration, statement);
    this.statement = statement;
    this.results = new ResultMapper(configuration, statement);
    this.keys = writesKeys ? new KeyWriter(configuration, statement) : undefined;

    const timeout = positive((definition.timeout ?? settings.defaultStatementTimeout ?? 0) * 1000);
    const generatedKeys = generates ? this.keys?.generatedKeys : undefined;
    this.#options = (timeout ?? generatedKeys) ? { timeout, generatedKeys } : undefined;
    this.#streamOptions = { timeout, fetchSize: positive(definition.fetchSize ?? settings.defaultFetchSize ?? 0) };
    this.#configuration = configuration;
    // A provider or a substitution can bring placeholders of its own at each call.
    const hasUnseenMappings = Boolean(sqlSource.isComputed) || sqlSource.substitutions.length > 0;
    this.#namesHandler = hasUnseenMappings || sqlSource.mappings.some(({ typeHandler }) => typeHandler !== undefined);
    this.#declaresTypes = hasUnseenMappings || sqlSource.mappings.some(sqlTypeOf);
    this.#convert = parameterConverter(types);
    this.#log = getLogger(settings.logPrefix + statement.id);
  }

  bind(parameter: unknown): Bound {
    try {
      const bound = this.statement.sqlSource.render(parameter);
      if (this.#namesHandler || this.#configuration.types.hasTypedHandlers) this.#convert(bound);
      if (this.#declaresTypes) applySqlTypes(bound);
      return this.#direct ? bound : { ...bound, parameter };
    } catch (error) {
      throw this.failure(error, 'building the SQL');
    }
  }

  /** Runs the statement and hands its result to `consume`, adding one promise to the connection's. */
  run<T>(
    runner: StatementRunner,
    bound: BoundSql,
    activity: Activity,
    consume: (result: StatementResult) => T,
  ): Promise<T> {
    const { sql, values } = bound;
    const running = this.#direct
      ? this.#execute(runner, sql, values, this.#options)
      : this.#intercept(runner as Channel, bound, this.#options, false, (prepared) =>
          this.send(runner as Channel, prepared),
        );
    return running.then(
      (result) => {
        try {
          return consume(result);
        } catch (error) {
          throw this.failure(error, activity, sql);
        }
      },
      (error: unknown) => {
        throw this.failure(error, 'running the SQL', sql);
      },
    );
  }

  /** Pages or counts what the plugins make of the SQL, so that a filter of theirs comes before the limit. */
  async runPaged(channel: Channel, bound: BoundSql, page: PageRequest | 'count'): Promise<StatementResult> {
    const pager = (this.#pager ??= new Pager(this.#configuration, this.statement, this.results.joined));
    let sent = bound.sql;
    try {
      return await this.#intercept(channel, bound, this.#options, false, ({ sql, values, options }) => {
        const execute = (text: string, given: readonly unknown[]) =>
          this.#execute(channel, (sent = text), given, options);
        const select = { sql, values, dialect: channel.dialect, execute };
        return page === 'count' ? pager.count(select) : pager.page(select, page);
      });
    } catch (error) {
      throw this.failure(error, 'running the SQL', sent);
    }
  }

  /** What the plugins make of SQL that is to run later. Nothing, where one of them does not proceed. */
  async prepare(channel: Channel, bound: Bound, use: 'batch' | 'cursor'): Promise<PreparedSql | undefined> {
    let prepared: PreparedSql | undefined;
    const options = use === 'cursor' ? this.#streamOptions : this.#options;
    try {
      await this.#intercept(channel, bound, options, true, (final) => ((prepared = final), NO_RESULT));
    } catch (error) {
      throw this.failure(error, 'building the SQL', bound.sql);
    }
    return prepared;
  }

  async send(
    channel: Channel,
    prepared: PreparedSql,
    activity: Activity = 'running the SQL',
  ): Promise<StatementResult> {
    const { sql, values, options } = prepared;
    try {
      if (!this.callable) return await this.#execute(channel, sql, values, options);
      this.logStart(sql, values);
      return await this.procedure.call(channel, prepared);
    } catch (error) {
      throw this.failure(error, activity, sql);
    }
  }

  /** Whether running the SQL again would do no more than read again. */
  onlyReads(sql: string): boolean {
    if (sql !== this.#judged?.sql) {
      const { writes, isVolatile, usesSession } = statementEffects(sql);
      this.#judged = { sql, reads: !this.callable && !writes && !isVolatile && !usesSession };
    }
    return this.#judged.reads;
  }

  logStart(sql: string, values: readonly unknown[]): boolean {
    if (!this.#log.isEnabled('debug')) return false;
    const shown = withoutSqlTypes(values).map((value) =>
      inspect(value, { breakLength: Infinity, maxStringLength: 200 }),
    );
    this.#log.debug(`==> Preparing: ${sql.trim().replace(/\s+/g, ' ')}`);
    this.#log.debug(`==> Parameters: ${shown.join(', ')}`);
    return true;
  }

  failure(error: unknown, activity: Activity, sql?: string): Error {
    return statementFailure(error, this.statement, activity, sql);
  }

  get #direct(): boolean {
    return !this.callable && this.#configuration.interceptors.length === 0;
  }

  #execute(
    runner: StatementRunner,
    sql: string,
    values: readonly unknown[],
    options?: ExecuteOptions,
  ): Promise<StatementResult> {
    if (!this.logStart(sql, values)) return runner.execute(sql, values, options);
    return runner.execute(sql, values, options).then((result) => {
      this.#log.debug(result.columns.length ? `<== Total: ${result.rows.length}` : `<== Updates: ${result.affected}`);
      return result;
    });
  }

  #intercept(
    channel: Channel,
    { sql, values: typed, parameters, parameter }: Bound,
    options: ExecuteOptions | undefined,
    deferred: boolean,
    target: (prepared: PreparedSql) => StatementResult | Promise<StatementResult>,
  ): Promise<StatementResult> {
    const { interceptors } = this.#configuration;
    const { statement } = this;
    const execute = (text: string, given: readonly unknown[] = []) => this.#execute(channel, text, given);
    const call = {
      statement,
      parameter,
      sql,
      values: withoutSqlTypes(typed),
      options: options ?? {},
      deferred,
      execute,
    };
    return intercept(interceptors, 'statement', call, async ({ sql, values, options }) => {
      const set = await intercept(interceptors, 'parameters', { statement, parameter, values }, (last) => last.values);
      return target({ sql, values: restoreSqlTypes(set, typed), options, parameters, parameter });
    });
  }
}

/** JDBC takes zero for "no limit", and MySQL's users write a negative fetch size to stream. */
function positive(number: number): number | undefined {
  return number > 0 ? number : undefined;
}
