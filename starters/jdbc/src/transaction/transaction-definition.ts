import { checkChoice, checkOptions, lineage, type Refusal, VernalError } from '@vernal/core/support';
import { Isolation } from '../connection/connection.js';

const PROPAGATIONS = ['REQUIRED', 'SUPPORTS', 'MANDATORY', 'REQUIRES_NEW', 'NOT_SUPPORTED', 'NEVER', 'NESTED'] as const;

export type Propagation = (typeof PROPAGATIONS)[number];

/** Spring's constants, for those who prefer `Propagation.NESTED` to `'NESTED'`. */
export const Propagation = Object.freeze(Object.fromEntries(PROPAGATIONS.map((name) => [name, name]))) as {
  readonly [Name in Propagation]: Name;
};

export type ErrorClass = abstract new (...args: never[]) => unknown;

/** `isolation`, `readOnly` and `timeout` apply where a transaction starts, and not where one is joined. */
export interface TransactionDefinition {
  /** `REQUIRED` by default. */
  readonly propagation?: Propagation;
  readonly isolation?: Isolation;
  /** The database refuses writes. */
  readonly readOnly?: boolean;
  /** In seconds, as in Spring. */
  readonly timeout?: number;
  /** Anything thrown rolls back by default, so this only makes exceptions to `noRollbackFor`. */
  readonly rollbackFor?: ErrorClass | readonly ErrorClass[];
  /** Errors that commit, and still reach the caller. The class nearest to the error's own decides. */
  readonly noRollbackFor?: ErrorClass | readonly ErrorClass[];
  /** For messages. */
  readonly name?: string;
}

const KEYS = ['propagation', 'isolation', 'readOnly', 'timeout', 'rollbackFor', 'noRollbackFor', 'name'];
const ISOLATIONS = Object.keys(Isolation);

const refusal: Refusal = (message, action) => new VernalError('VERNAL_BAD_TRANSACTION_DEFINITION', message, { action });

export function checkDefinition(definition: TransactionDefinition): void {
  const { propagation = 'REQUIRED', isolation = 'DEFAULT', timeout = -1, name = 'A transaction' } = definition;
  checkOptions(name, definition, KEYS, refusal);
  checkChoice(name, 'propagation', propagation, PROPAGATIONS, refusal);
  checkChoice(name, 'isolation', isolation, ISOLATIONS, refusal);
  if (timeout !== -1 && !(timeout > 0))
    throw refusal(`${name} has a timeout of ${timeout}.`, 'Give it in seconds, above 0.');
  if (
    [definition.rollbackFor ?? [], definition.noRollbackFor ?? []].flat().some((type) => typeof type !== 'function')
  ) {
    throw refusal(
      `${name} has a rollback rule that is not a class.`,
      'List error classes in rollbackFor and noRollbackFor.',
    );
  }
}

export function rollsBack({ rollbackFor = [], noRollbackFor }: TransactionDefinition, thrown: unknown): boolean {
  if (!noRollbackFor || typeof thrown !== 'object' || thrown === null) return true;
  for (const type of [...lineage(thrown), Object.prototype]) {
    if ([rollbackFor].flat().some(({ prototype }) => prototype === type)) return true;
    if ([noRollbackFor].flat().some(({ prototype }) => prototype === type)) return false;
  }
  return true;
}
