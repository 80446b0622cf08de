import type { ExecuteOptions, ResultSet, StatementResult } from '@vernal/starter-jdbc';
import type { MybatisConfiguration } from '../configuration/mybatis-configuration.js';
import { columnRead, readColumn } from '../results/column-read.js';
import { ColumnSet } from '../results/column-set.js';
import { ResultMapper } from '../results/result-mapper.js';
import { MappedStatement } from '../model/mapped-statement.js';
import { MybatisError } from '../model/mybatis-error.js';
import type { ResultMap } from '../model/result-map.js';
import { qualify } from '../model/statement-definition.js';
import { compileKeyProperty } from '../script/paths/key-property.js';
import type { ParameterMapping } from '../script/model/sql-source.js';
import { callMysql, callPostgres } from './call-routine.js';
import type { Channel } from './channel.js';
import { parseCall } from './parse-call.js';

/** SQL that is ready to be sent, and what it was made from. */
export interface PreparedSql {
  readonly sql: string;
  readonly values: readonly unknown[];
  readonly parameters: readonly ParameterMapping[];
  readonly parameter: unknown;
  readonly options: ExecuteOptions | undefined;
}

const isOutput = ({ mode }: ParameterMapping): boolean => mode !== 'IN';
const isCursor = ({ jdbcType, javaType }: ParameterMapping): boolean =>
  jdbcType === 'CURSOR' || /(^|\.)ResultSet$/i.test(javaType ?? '');

/** Runs a CALLABLE statement, and writes its OUT values into the parameter. */
export class Procedure {
  readonly #configuration: MybatisConfiguration;
  readonly #statement: MappedStatement;
  readonly #mappers = new Map<ResultMap, ResultMapper>();

  constructor(configuration: MybatisConfiguration, statement: MappedStatement) {
    this.#configuration = configuration;
    this.#statement = statement;
  }

  async call(channel: Channel, prepared: PreparedSql): Promise<StatementResult> {
    const { sql, values, parameters, options } = prepared;
    const parsed = parseCall(sql, channel.dialect);
    const outs = parameters.filter(isOutput);
    if (!parsed && outs.length === 0) return channel.execute(sql, values, options);
    if (channel.dialect === 'sqlite') {
      throw new MybatisError('VERNAL_MYBATIS_UNSUPPORTED', 'SQLite has no stored procedures.', {
        action: 'Give SQLite a plain statement of its own, with databaseId.',
      });
    }
    const skip = parsed?.returns ? 1 : 0;
    if (!parsed || (parsed.returns && parameters[0]?.mode !== 'OUT')) throw badCall('The SQL is not a call.');
    if (parsed.pieces.length - 1 + skip !== parameters.length) throw badCall('Not every ? comes from a #{}.');
    for (const { property } of outs.filter((out) => !isCursor(out) || out.resultMap !== undefined)) {
      if (compileKeyProperty(property).targets(prepared.parameter).length === 0)
        throw badCall(`No object can take '${property}'.`);
    }
    const call = { ...parsed, values: values.slice(skip), mappings: parameters.slice(skip), options };
    const run = async (connection: Channel) => {
      const { result, outputs } = await (channel.dialect === 'mysql' ? callMysql : callPostgres)(connection, call);
      const [first, ...moreResults] = outputs ? await this.#write(connection, prepared.parameter, outs, outputs) : [];
      return first ? { ...result, columns: first.columns, rows: first.rows, moreResults } : result;
    };
    return channel.withConnection((connection) =>
      outs.some(isCursor) && !connection.inTransaction ? inOwnTransaction(connection, run) : run(connection),
    );
  }

  /** Maps a result set with a result map other than the statement's first. */
  map(resultMap: ResultMap, { columns, rows }: ResultSet): unknown[] {
    let mapper = this.#mappers.get(resultMap);
    if (!mapper) {
      const { definition, sqlSource } = this.#statement;
      mapper = new ResultMapper(this.#configuration, new MappedStatement({ definition, sqlSource, resultMap }));
      this.#mappers.set(resultMap, mapper);
    }
    if (!mapper.hasNestedSelects) return rows.length === 0 ? [] : mapper.open(columns)(rows);
    const message = `${resultMap.id} has a nested select, which only a statement's sole result map may have.`;
    throw new MybatisError('VERNAL_MYBATIS_UNSUPPORTED', message, { action: 'Use a join.' });
  }

  /** Gives the rows of the cursors that have no result map of their own: they are the statement's result sets. */
  async #write(
    connection: Channel,
    parameter: unknown,
    outs: readonly ParameterMapping[],
    { columns, rows: [row = []] }: ResultSet,
  ): Promise<ResultSet[]> {
    if (columns.length < outs.length) throw badCall(`The call gave ${columns.length} of ${outs.length} OUT values.`);
    const configuration = this.#configuration;
    const scope = { configuration, columns: new ColumnSet(columns), prefix: '', joined: false };
    const sets: ResultSet[] = [];
    for (const [index, mapping] of outs.entries()) {
      let value: unknown = row[index] ?? null;
      if (value !== null && isCursor(mapping)) {
        const cursor = `"${String(value).replaceAll('"', '""')}"`;
        const set = await connection.execute(`fetch all from ${cursor}`);
        await connection.execute(`close ${cursor}`);
        if (mapping.resultMap === undefined) {
          sets.push(set);
          continue;
        }
        const id = qualify(this.#statement.definition.namespace, mapping.resultMap);
        value = this.map(configuration.resultMaps.get(id, mapping), set);
      } else if (value !== null) {
        value = readColumn(columnRead(scope, index, { ...mapping, place: mapping }), row);
      }
      compileKeyProperty(mapping.property).assign(parameter, [value]);
    }
    return sets;
  }
}

/** A refcursor lives no longer than its transaction. */
async function inOwnTransaction<T>(connection: Channel, work: (connection: Channel) => Promise<T>): Promise<T> {
  await connection.execute('begin');
  let result: T;
  try {
    result = await work(connection);
  } catch (error) {
    await connection.execute('rollback').catch(() => {});
    throw error;
  }
  await connection.execute('commit');
  return result;
}

function badCall(message: string): Error {
  return new MybatisError('VERNAL_BAD_PROCEDURE_CALL', message, {
    action: 'Write {call name(#{a}, #{b, mode=OUT})} or {#{r, mode=OUT} = call name(#{a})}, and pass an object.',
  });
}
