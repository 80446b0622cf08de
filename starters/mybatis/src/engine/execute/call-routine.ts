import type { ExecuteOptions, ResultSet, StatementResult } from '@vernal/starter-jdbc';
import type { ParameterMapping } from '../script/model/sql-source.js';
import type { Channel } from './channel.js';
import type { ParsedCall } from './parse-call.js';

export interface RoutineCall extends ParsedCall {
  /** These two leave out the placeholder before `=`. */
  readonly values: readonly unknown[];
  readonly mappings: readonly ParameterMapping[];
  readonly options: ExecuteOptions | undefined;
}

export interface RoutineResult {
  readonly result: StatementResult;
  /** Its first row holds the OUT and INOUT values, in order. */
  readonly outputs?: ResultSet;
}

const IS_PROCEDURE = `select 1 from pg_proc p join pg_namespace n on n.oid = p.pronamespace, parse_ident(?) as part
  where prokind = 'p' and proname = part[cardinality(part)]
  and case when cardinality(part) = 1 then pg_function_is_visible(p.oid) else nspname = part[cardinality(part) - 1] end`;

/** Calls in one transaction may interleave, so each has its own variables. Few names mean few texts to prepare. */
const slotsInUse = new Set<number>();

/** The driver cannot bind an OUT parameter, so a variable of the connection stands in for each. */
export async function callMysql(connection: Channel, call: RoutineCall): Promise<RoutineResult> {
  const { name, pieces, values, options } = call;
  if (call.returns) return asOutputs(await connection.execute(`select ${name}(${pieces.join('?')})`, values, options));
  let slot = 0;
  while (slotsInUse.has(slot)) slot++;
  slotsInUse.add(slot);
  return callWithVariables(connection, call, slot).finally(() => slotsInUse.delete(slot));
}

async function callWithVariables(connection: Channel, call: RoutineCall, slot: number): Promise<RoutineResult> {
  const { name, pieces, values, mappings, options } = call;
  const variables = mappings.map(({ mode }, at) => (mode === 'IN' ? '' : `@vernal_out_${slot}_${at}`));
  const outs = variables.filter(Boolean);
  if (outs.length > 0) {
    const initial = values.filter((_, at) => variables[at]);
    await connection.execute(`select ${outs.map(() => '?').join(', ')} into ${outs.join(', ')}`, initial);
  }
  const inside = pieces.reduce((text, piece, at) => text + (variables[at - 1] || '?') + piece);
  const inputs = values.filter((_, at) => !variables[at]);
  const result = await connection.execute(`call ${name}(${inside})`, inputs, options);
  return { result, outputs: outs.length > 0 ? await connection.execute(`select ${outs.join(', ')}`) : undefined };
}

/** `{call}` serves for functions too, which are selected from and take no argument for an OUT parameter. */
export async function callPostgres(connection: Channel, call: RoutineCall): Promise<RoutineResult> {
  const { name, pieces, values, mappings, options, returns } = call;
  const hasOutputs = returns || mappings.some(({ mode }) => mode !== 'IN');
  let result: StatementResult;
  if (!returns && (await connection.execute(IS_PROCEDURE, [name])).rows.length > 0) {
    result = await connection.execute(`call ${name}(${pieces.join('?')})`, values, options);
  } else {
    const inside = pieces
      .reduce((text, piece, at) => text + (mappings[at - 1]?.mode === 'OUT' ? '\0' : '?') + piece)
      .replace(/,\s*\0/g, '')
      .replace(/^\s*\0\s*,?/, '');
    const inputs = values.filter((_, at) => mappings[at]?.mode !== 'OUT');
    result = await connection.execute(`select * from ${name}(${inside})`, inputs, options);
  }
  return hasOutputs ? asOutputs(result) : { result };
}

function asOutputs(outputs: StatementResult): RoutineResult {
  return { result: { ...outputs, columns: [], rows: [] }, outputs };
}
