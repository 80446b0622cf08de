import type { ResultSetHeader } from 'mysql2';
import type { Row } from '../connection/statement-result.js';
import type { StatementPlan } from '../sql/statement-plan.js';
import { readInteger } from '../values/read-values.js';
import type { MysqlLink } from './mysql-link.js';

/** The key of each inserted row. The server reports one id: the first that it generated, or else the last one given. */
export function generatedIds(
  link: MysqlLink,
  plan: StatementPlan,
  values: readonly unknown[],
  { affectedRows, insertId }: ResultSetHeader,
): Row[] | Promise<Row[]> {
  // Which rows of an upsert were new is not reported.
  if (!insertId || affectedRows === 0 || (plan.upserts && plan.multiRow)) return [];
  const count = plan.upserts ? 1 : affectedRows;
  const signed = BigInt(insertId);
  if (count === 1 && signed > 0n) return [[readInteger(signed)]];
  // mysql2 takes an id from 2^63 on for a negative one.
  const unsigned = BigInt.asUintN(64, signed);
  return link.query('select last_insert_id(), @@auto_increment_increment').then((rows) => {
    const [generated, step] = (rows as [string, string][])[0]!.map(BigInt) as [bigint, bigint];
    if (generated === unsigned) {
      return Array.from({ length: count }, (_, row) => [readInteger(generated + BigInt(row) * step)]);
    }
    const wasGivenUnsigned = values.includes(unsigned) || values.includes(String(unsigned));
    return count === 1 ? [[readInteger(wasGivenUnsigned ? unsigned : signed)]] : [];
  });
}
