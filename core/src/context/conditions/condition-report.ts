import type { Member } from '../../annotations/index.js';
import type { Class } from '../../reflection/index.js';
import type { ConditionOutcome } from './condition.js';

export interface ConditionEntry {
  /** `PaymentAutoConfiguration` or `PaymentAutoConfiguration.gateway` */
  readonly name: string;
  readonly type: Class;
  readonly method?: Member;
  /** An auto-configuration that was `excluded` had no condition evaluated. */
  readonly status: 'matched' | 'unmatched' | 'excluded';
  /** Up to and including the first that did not match. Empty for an unconditional auto-configuration. */
  readonly outcomes: readonly ConditionOutcome[];
}

/** What was decided about each conditional class and method, and why. It can be injected. */
export class ConditionReport {
  readonly #entries: ConditionEntry[] = [];

  get entries(): readonly ConditionEntry[] {
    return this.#entries;
  }

  record(entry: Omit<ConditionEntry, 'name'>): void {
    const { type, method } = entry;
    this.#entries.push({ ...entry, name: method === undefined ? type.name : `${type.name}.${String(method)}` });
  }

  /** As `--debug` prints it. */
  toString(): string {
    const section = (title: string, status: ConditionEntry['status']): string[] => {
      const lines = this.#entries
        .filter((entry) => entry.status === status)
        .flatMap(({ name, outcomes }) => [
          `  ${name}${outcomes.length === 0 ? ' (unconditional)' : ''}`,
          ...outcomes.map(({ match, message }) => `    ${match ? '+' : '-'} ${message}`),
        ]);
      return ['', title, ...(lines.length > 0 ? lines : ['  None'])];
    };
    return [
      'CONDITIONS EVALUATION REPORT',
      ...section('Positive matches:', 'matched'),
      ...section('Negative matches:', 'unmatched'),
      ...section('Exclusions:', 'excluded'),
    ].join('\n');
  }
}
