import { type Diagnosis, VernalError } from '../../errors/index.js';
import type { BeanType } from './token.js';

export class NoSuchBeanError extends VernalError {
  /** The type or the name that was asked for. */
  readonly wanted: BeanType | string;

  constructor(wanted: BeanType | string, message: string, action: string, diagnosis?: Diagnosis) {
    super('VERNAL_NO_SUCH_BEAN', message, { action, diagnosis });
    this.wanted = wanted;
  }
}

export class NoUniqueBeanError extends VernalError {
  readonly candidates: readonly string[];

  constructor(candidates: readonly string[], message: string, action: string, diagnosis?: Diagnosis) {
    super('VERNAL_AMBIGUOUS_BEAN', message, { action, diagnosis });
    this.candidates = candidates;
  }
}

/** A constructor, factory or callback threw something that is not a VernalError; that is the `cause`. */
export class BeanCreationError extends VernalError {
  readonly beanName: string;

  constructor(beanName: string, message: string, cause: unknown, diagnosis?: Diagnosis) {
    super('VERNAL_BEAN_CREATION_FAILED', message, {
      action: 'Correct the code or the setting that caused it.',
      cause,
      diagnosis,
    });
    this.beanName = beanName;
  }
}
