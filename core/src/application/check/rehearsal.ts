import { channel } from 'node:diagnostics_channel';
import type { ListedProperty } from '../../environment/index.js';
import { VernalError } from '../../errors/index.js';
import type { MisspeltKey } from './misspelt-keys.js';

/** What `run()` found in place of starting. */
export interface RehearsalOutcome {
  readonly errors: readonly unknown[];
  /** The properties that nothing asked for. */
  readonly unread?: readonly ListedProperty[];
  /** Those of the `@ConfigurationProperties` beans. */
  readonly prefixes?: readonly string[];
  /** The unread properties whose prefix is nearly one that is read. */
  readonly misspelt?: readonly MisspeltKey[];
}

/** Something that a starter tells the tool. Start `kind` with the starter's name, as in `jdbc.database`. */
export interface RehearsalNote {
  readonly kind: string;
}

export interface RehearsalOptions {
  /** `check` for `vernal check`, `migrations` for `vernal migrations`, or another tool's word. */
  readonly purpose: string;
  /** Added to the application's own arguments. */
  readonly args?: readonly string[];
  /** Ends the process, so that nothing after `run()` happens. The rehearsal is over when it is called. */
  finish(outcome: RehearsalOutcome): Promise<never>;
}

/** A run in which a tool has the beans created, and nothing is started or changed. */
export interface Rehearsal extends Required<RehearsalOptions> {
  note<T extends RehearsalNote>(note: T): void;
  /** In the order in which they were made. */
  notes<T extends RehearsalNote>(kind: T['kind']): T[];
}

/** The key of a bean's {@link Rehearsable} method. */
export const REHEARSE: unique symbol = Symbol.for('vernal.check');

/**
 * A bean that reads its settings only as it starts. A rehearsal calls this method instead, and reports what it throws.
 *
 * @example
 * [REHEARSE]() { bind(this.environment, 'mail', MailProperties); }
 */
export interface Rehearsable {
  [REHEARSE](): unknown;
}

interface Question {
  answer?: Rehearsal;
}

/** Node shares a channel by its name, so the tool and the application may each have their own copy of core. */
const questions = channel('vernal.rehearsal');

/**
 * The rehearsal that this process is, if it is one. A starter that connects or writes while beans are created asks first.
 *
 * @example
 * const mailer = currentRehearsal() ? new SilentMailer() : await connectMailer(properties);
 */
export function currentRehearsal(): Rehearsal | undefined {
  refuseOlderCommand();
  const question: Question = {};
  questions.publish(question);
  return question.answer;
}

/** For a tool: makes a rehearsal of the next `run()`. Call it before importing the application's entry module. */
export function beginRehearsal({ purpose, args = [], finish }: RehearsalOptions): Rehearsal {
  const notes: RehearsalNote[] = [];
  const answer = (question: unknown): void => void ((question as Question).answer = rehearsal);
  const rehearsal: Rehearsal = {
    purpose,
    args,
    note: (note) => void notes.push(note),
    notes: <T extends RehearsalNote>(kind: T['kind']) => notes.filter((note): note is T => note.kind === kind),
    finish(outcome) {
      questions.unsubscribe(answer);
      return finish(outcome);
    },
  };
  questions.subscribe(answer);
  return rehearsal;
}

/** The first release's command announces itself with a global. Ignoring it would start the application for real. */
function refuseOlderCommand(): void {
  if (!(REHEARSE in globalThis)) return;
  throw new VernalError('VERNAL_VERSION_MISMATCH', "The vernal command is older than the application's @vernal/core.", {
    action: "Run the application's own command, with npx --no vernal.",
  });
}
