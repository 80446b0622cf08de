import { getLogger, type Logger } from '@vernal/core/support';
import type { ExecuteOptions, StatementResult, StatementRunner, StreamOptions } from '@vernal/starter-jdbc';
import { inspect } from 'node:util';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { ResultMapper } from '../map/result-mapper.js';
import type { MappedStatement } from '../model/mapped-statement.js';
import type { BoundSql } from '../script/sql-source.js';
import { isPlainRead } from './is-plain-read.js';
import { KeyWriter } from './key-writer.js';
import { parameterConverter } from './parameter-converter.js';
import { type Activity, statementFailure } from './statement-failure.js';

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
  readonly streamOptions: StreamOptions;
  readonly #options: ExecuteOptions | undefined;
  readonly #configuration: MybatisConfiguration;
  readonly #namesHandler: boolean;
  readonly #convert: (bound: BoundSql) => void;
  readonly #log: Logger;
  #judged: { sql: string; reads: boolean } | undefined;

  constructor(configuration: MybatisConfiguration, statement: MappedStatement) {
    const { settings, types } = configuration;
    const { kind, definition, selectKey, sqlSource } = statement;
    const generates = !selectKey && (definition.useGeneratedKeys ?? (settings.useGeneratedKeys && kind === 'insert'));
    const writesKeys = definition.keyProperty !== undefined && (generates || kind === 'select');
    this.statement = statement;
    this.results = new ResultMapper(configuration, statement);
    this.keys = writesKeys ? new KeyWriter(configuration, statement) : undefined;

    const timeout = positive((definition.timeout ?? settings.defaultStatementTimeout ?? 0) * 1000);
    const generatedKeys = generates ? this.keys?.generatedKeys : undefined;
    this.#options = (timeout ?? generatedKeys) ? { timeout, generatedKeys } : undefined;
    this.streamOptions = { timeout, fetchSize: positive(definition.fetchSize ?? settings.defaultFetchSize ?? 0) };
    this.#configuration = configuration;
    this.#namesHandler = sqlSource.mappings.some(({ typeHandler }) => typeHandler !== undefined);
    this.#convert = parameterConverter(types);
    this.#log = getLogger(settings.logPrefix + statement.id);
  }

  bind(parameter: unknown): BoundSql {
    try {
      const bound = this.statement.sqlSource.render(parameter);
      if (this.#namesHandler || this.#configuration.types.hasTypedHandlers) this.#convert(bound);
      return bound;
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
    const logging = this.logStart(bound);
    return runner.execute(sql, values, this.#options).then(
      (result) => {
        if (logging)
          this.#log.debug(
            result.columns.length ? `<== Total: ${result.rows.length}` : `<== Updates: ${result.affected}`,
          );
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

  /** Whether running the SQL again would do no more than read again. */
  onlyReads(sql: string): boolean {
    if (sql !== this.#judged?.sql) {
      this.#judged = { sql, reads: this.statement.definition.statementType !== 'CALLABLE' && isPlainRead(sql) };
    }
    return this.#judged.reads;
  }

  logStart({ sql, values }: BoundSql): boolean {
    if (!this.#log.isEnabled('debug')) return false;
    const shown = values.map((value) => inspect(value, { breakLength: Infinity, maxStringLength: 200 }));
    this.#log.debug(`==> Preparing: ${sql.trim().replace(/\s+/g, ' ')}`);
    this.#log.debug(`==> Parameters: ${shown.join(', ')}`);
    return true;
  }

  failure(error: unknown, activity: Activity, sql?: string): Error {
    return statementFailure(error, this.statement, activity, sql);
  }
}

/** JDBC takes zero for "no limit", and MySQL's users write a negative fetch size to stream. */
function positive(number: number): number | undefined {
  return number > 0 ? number : undefined;
}
