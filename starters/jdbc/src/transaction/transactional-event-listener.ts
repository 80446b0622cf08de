import { defineAnnotation, EventListener, type TypeReference } from '@vernal/core';
import { checkChoice, checkOptions, getLogger, type Refusal, VernalError } from '@vernal/core/support';
import type { TransactionSynchronization } from '../connection/transaction.js';
import { currentCall } from './current-call.js';
import { countQueuedWrite } from './joined-call.js';
import type { Scope } from './scope.js';

/** When a `@TransactionalEventListener` hears an event. */
export const TransactionPhase = Object.freeze({
  BEFORE_COMMIT: 'BEFORE_COMMIT',
  AFTER_COMMIT: 'AFTER_COMMIT',
  AFTER_ROLLBACK: 'AFTER_ROLLBACK',
  AFTER_COMPLETION: 'AFTER_COMPLETION',
} as const);

export type TransactionPhase = keyof typeof TransactionPhase;

export interface TransactionalEventListenerOptions {
  /** `AFTER_COMMIT` by default. */
  readonly phase?: TransactionPhase;
  /** An event that is published outside a transaction is delivered at once, and not dropped. */
  readonly fallbackExecution?: boolean;
  /** By default, the class of the method's parameter. */
  readonly classes?: TypeReference | readonly TypeReference[];
}

type Arguments = TypeReference[] | [options: TransactionalEventListenerOptions];

/**
 * An `@EventListener` that hears an event only at a phase of the transaction in which it was published.
 *
 * @example
 * @TransactionalEventListener()
 * async sendReceipt(event: OrderPlaced): Promise<void> {}
 */
export const TransactionalEventListener = defineAnnotation<TransactionalEventListenerOptions, Arguments>(
  'TransactionalEventListener',
  {
    on: ['method'],
    value: optionsOf,
    composes: (...given) => {
      const { phase = 'AFTER_COMMIT', fallbackExecution, classes = [] } = optionsOf(...given);
      const dispatch = (deliver: () => Promise<void>, event: object): unknown => {
        const scope = currentCall()?.scope;
        if (scope) {
          countQueuedWrite(scope.transaction);
          return scope.transaction.registerSynchronization(atPhase(phase, scope, deliver));
        }
        if (fallbackExecution) return deliver();
        getLogger('vernal.jdbc.transaction').debug(
          `${event.constructor?.name} was published outside a transaction, so its ${phase} listener is skipped.`,
        );
      };
      return [EventListener({ classes: [classes].flat(), dispatch })];
    },
  },
);

function atPhase(phase: TransactionPhase, scope: Scope, deliver: () => Promise<void>): TransactionSynchronization {
  if (phase === 'BEFORE_COMMIT') return { beforeCommit: () => scope.discarded || deliver() };
  const wanted = phase === 'AFTER_COMMIT' ? 'COMMITTED' : 'ROLLED_BACK';
  return {
    afterCompletion: (status) =>
      (phase === 'AFTER_COMPLETION' || (scope.discarded ? 'ROLLED_BACK' : status) === wanted) && deliver(),
  };
}

function optionsOf(...given: Arguments): TransactionalEventListenerOptions {
  if (typeof given[0] !== 'object') return { classes: given as TypeReference[] };
  const options = given[0] as TransactionalEventListenerOptions;
  const owner = '@TransactionalEventListener';
  const refusal: Refusal = (message, action) =>
    new VernalError('VERNAL_BAD_TRANSACTIONAL_LISTENER', message, { action });
  checkOptions(owner, options, ['phase', 'fallbackExecution', 'classes'], refusal);
  checkChoice(owner, 'phase', options.phase ?? 'AFTER_COMMIT', Object.keys(TransactionPhase), refusal);
  return options;
}
