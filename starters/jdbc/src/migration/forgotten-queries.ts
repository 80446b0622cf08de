import { getLogger } from '@vernal/core/support';
import type { Knex } from '../knex/knex.js';

interface Builder {
  toSQL(): { readonly method: string } | unknown[];
}

const WRITES = ['insert', 'update', 'del', 'counter', 'truncate'];

/**
 * Runs a module's `up`. Knex runs a query only when it is awaited or returned, so a module that forgets to would be
 * recorded without having done its work.
 */
export async function withoutForgottenQueries(knex: Knex, name: string, up: (knex: Knex) => unknown): Promise<void> {
  const client = knex.client as Record<'queryBuilder' | 'schemaBuilder' | 'raw', (...args: unknown[]) => Builder>;
  const notStarted = new Set<Builder>();
  for (const factory of ['queryBuilder', 'schemaBuilder', 'raw'] as const) {
    const make = client[factory].bind(client);
    client[factory] = (...args) => {
      const builder = make(...args);
      notStarted.add(builder);
      return builder;
    };
  }
  let anyStarted = false;
  knex.on('start', (builder: Builder) => {
    anyStarted = true;
    notStarted.delete(builder);
  });
  await up(knex);

  // A raw query or a select may be a part of one that did run.
  const methods = [...notStarted].map(methodOf);
  const isForgotten = (method: string): boolean =>
    ['schema', ...WRITES].includes(method) || (method === 'raw' && !anyStarted);
  if (!methods.some(isForgotten)) return;
  const advice = "Put 'await' or 'return' before each query.";
  if (!anyStarted) throw new TypeError(`It builds a query, and runs none. ${advice}`);
  getLogger('vernal.jdbc.migration').warn(`${name} builds a query that it does not run. ${advice}`);
}

function methodOf(builder: Builder): string {
  try {
    const compiled = builder.toSQL();
    if (!Array.isArray(compiled)) return compiled.method;
    return compiled.length > 0 ? 'schema' : 'none';
  } catch {
    return 'incomplete';
  }
}
