import { getLogger, VernalError } from '@vernal/core/support';
import type { DatabaseUrl } from '../url/parse-database-url.js';

/** How each connection of a pool starts out. */
export interface ConnectionDefaults {
  readonly schema: string | undefined;
  readonly catalog: string | undefined;
  /** As SQL writes it: `read committed`. */
  readonly isolation: string | undefined;
  readonly readOnly: boolean;
}

interface GivenDefaults {
  readonly schema?: string;
  readonly catalog?: string;
  readonly transactionIsolation?: string | number;
  readonly readOnly?: boolean;
}

/** By the numbers of java.sql.Connection. */
const ISOLATIONS = new Map([
  ['1', 'read uncommitted'],
  ['2', 'read committed'],
  ['4', 'repeatable read'],
  ['8', 'serializable'],
]);
const SERVERS_OWN = ['', 'default', 'none', '0', '-1'];

export function connectionDefaults(given: GivenDefaults): ConnectionDefaults {
  return {
    schema: given.schema || undefined,
    catalog: given.catalog || undefined,
    isolation: readIsolation(String(given.transactionIsolation ?? '').trim()),
    readOnly: given.readOnly ?? false,
  };
}

export function warnOfUnusedDefault(setting: string, { display }: DatabaseUrl, reason: string): void {
  getLogger('vernal.jdbc').warn(`The pool's ${setting} has no effect on ${display}: ${reason}.`);
}

function readIsolation(given: string): string | undefined {
  const name = given.toLowerCase().replace(/^transaction[-_]/, '');
  if (SERVERS_OWN.includes(name)) return undefined;
  const words = name.replace(/[-_]/g, ' ');
  const level = ISOLATIONS.get(name) ?? [...ISOLATIONS.values()].find((each) => each === words);
  if (level) return level;
  throw new VernalError('VERNAL_BAD_POOL_SETTING', `The pool's transactionIsolation is ${given}, which is no level.`, {
    action: 'Set it to READ_UNCOMMITTED, READ_COMMITTED, REPEATABLE_READ or SERIALIZABLE.',
  });
}
