import { randomBytes } from 'node:crypto';
import type { DatabaseError } from 'pg';
import type { PostgresLink, PostgresResult } from './postgres-link.js';

/** The type that the server gives a parameter. For a domain, it is the type that the domain is based on. */
export interface ParameterType {
  readonly oid: number;
  /** That of `pg_type`: `A` for an array, `E` an enum, `N` a number and `S` text. */
  readonly category: string;
  /** For an array, the type of its items. Otherwise 0. */
  readonly itemOid: number;
}

/** SQLSTATE classes that blame the statement: its grammar or types, a constant in it, or a feature. */
const REFUSED = /^(42|22|0A)/;

const typesOf = (
  name: string,
): string => `select b.oid, b.typcategory, case b.typcategory when 'A' then b.typelem else 0 end
  from pg_catalog.pg_prepared_statements s, pg_catalog.unnest(s.parameter_types) with ordinality p (type, n)
  join pg_catalog.pg_type t on t.oid = p.type
  join pg_catalog.pg_type b on b.oid = coalesce(nullif(t.typbasetype, 0), t.oid)
  where s.name = '${name}' order by p.n`;

export function isRefusal(error: unknown): boolean {
  return REFUSED.test((error as DatabaseError).code ?? '');
}

/**
 * Asks which types a statement's parameters would have, without running it. It gives nothing where the server refuses
 * the statement, and a transaction goes on unharmed. All goes in one message, so it works behind a pooling proxy.
 */
export async function describeParameters(link: PostgresLink, text: string): Promise<ParameterType[] | undefined> {
  const name = `vernal_trial_${randomBytes(6).toString('hex')}`;
  const inTransaction = link.transactionStatus === 'T';
  const steps = [`prepare ${name} as ${text}\n`, typesOf(name), `deallocate ${name}`];
  try {
    const sql = (inTransaction ? [`savepoint ${name}`, ...steps, `release ${name}`] : steps).join(';');
    const results = (await link.query(sql)) as unknown as PostgresResult[];
    const { rows } = results.find(({ command }) => command === 'SELECT')!;
    return rows.map(([oid, category, itemOid]) => ({ oid, category, itemOid }) as ParameterType);
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (inTransaction) await link.query(`rollback to ${name}; release ${name}`);
    return undefined;
  }
}
