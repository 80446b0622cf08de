import type { History } from './history.js';
import type { HistoryEntry } from './history-store.js';
import type { Migration } from './migration.js';
import { MigrationError } from './migration-error.js';
import { latestApplied, type MigrationPlan, type Step } from './migration-plan.js';
import type { MigrationSettings } from './migration-settings.js';
import { Version } from './version.js';

/** Something about the history that the user should know. */
export interface Objection {
  readonly stops: boolean;
  readonly code: string;
  readonly message: string;
  readonly action: string;
  /** What it is about, where the message changes as migrations run. A start warns once of each. */
  readonly subject?: string;
}

const PATTERN = /^(\*|versioned|repeatable):(\*|missing|pending|ignored|future)$/;
export const REPAIR = "'vernal migrations --repair'";

/** What the settings make of a plan: which steps run, and what stops the start or earns a warning. */
export class MigrationRules {
  readonly #settings: MigrationSettings;
  readonly #history: History;
  readonly #patterns: readonly string[][];

  constructor(settings: MigrationSettings, history: History) {
    this.#settings = settings;
    this.#history = history;
    this.#patterns = settings.flyway.ignoreMigrationPatterns.map((pattern) => {
      const match = PATTERN.exec(pattern.trim().toLowerCase());
      if (match) return match.slice(1);
      throw badSetting(
        'ignore-migration-patterns',
        pattern,
        "Write patterns such as '*:missing' or 'versioned:ignored'.",
      );
    });
  }

  /** Flyway refuses a script that is out of order, and knex runs it. */
  get runsOutOfOrder(): boolean {
    const { flyway, followsFlyway } = this.#settings;
    return flyway.outOfOrder ?? !(followsFlyway || this.#history.flyway.exists);
  }

  /** The steps that are to run, in order. */
  runnable({ steps }: MigrationPlan): Migration[] {
    const runs = ({ standing }: Step): boolean =>
      ['pending', 'outdated', 'renumbered'].includes(standing) || (standing === 'out of order' && this.runsOutOfOrder);
    const last = steps.findLastIndex((step) => runs(step) && !step.migration.file.isRepeatable);
    // A script of comments is meant to be empty once a later one runs. Flyway would miss its row.
    const holdsPlace = ({ standing, migration }: Step, index: number): boolean =>
      standing === 'empty' && !migration.isBlank && index < last && this.#history.usesFlyway;
    return steps.filter((step, index) => runs(step) || holdsPlace(step, index)).map(({ migration }) => migration);
  }

  objections(plan: MigrationPlan): Objection[] {
    const runnable = this.runnable(plan);
    const steps = plan.steps.filter(({ standing, migration }) => standing !== 'empty' || !runnable.includes(migration));
    return [
      ...steps.map((step) => this.#toStep(step)),
      ...plan.orphans.map((entry) => this.#toOrphan(entry, plan)),
    ].filter((objection) => objection !== undefined);
  }

  #toStep({ migration, standing, entries: [entry] }: Step): Objection | undefined {
    const { name } = migration;
    const { validateOnMigrate, outOfOrder } = this.#settings.flyway;
    const changed = (stops: boolean, problem: string, action: string): Objection | undefined =>
      validateOnMigrate === false && standing === 'edited'
        ? undefined
        : { stops, code: 'VERNAL_MIGRATION_CHANGED', message: `The migration ${name} ${problem}.`, action };
    switch (standing) {
      case 'failed':
        return unfinished(name, entry!);
      case 'edited':
        return changed(
          validateOnMigrate === true,
          'has been edited since it was applied, and does not run again',
          `Put the change into a new migration. To accept the edit, run ${REPAIR}.`,
        );
      case 'renamed':
        return changed(
          validateOnMigrate === true,
          `was applied as ${entry!.script}, and does not run again`,
          `To accept the name, run ${REPAIR}.`,
        );
      case 'replaced':
        return changed(
          validateOnMigrate !== false,
          `does not run: another script, ${entry!.script}, was applied under its version`,
          `Give it a version of its own. If the two are the same migration, run ${REPAIR}.`,
        );
      case 'renumbered':
        return { ...renumbered(name, entry!), stops: validateOnMigrate !== false };
      case 'empty':
        return {
          stops: false,
          code: 'VERNAL_BAD_MIGRATION',
          message: `The migration ${name} is empty, and is not recorded.`,
          action: 'It runs once it has content. If a later version is applied first, it will be out of order.',
        };
      case 'out of order': {
        if (outOfOrder || (!this.runsOutOfOrder && this.#ignores('versioned', 'ignored'))) return undefined;
        const outcome = this.runsOutOfOrder ? 'runs out of order' : 'does not run';
        return {
          stops: !this.runsOutOfOrder && validateOnMigrate !== false,
          code: 'VERNAL_MIGRATION_OUT_OF_ORDER',
          subject: name,
          message: `The migration ${name} ${outcome}: version ${latestApplied(this.#history)!.text} has already been applied.`,
          action: 'Give it a later version, or set spring.flyway.out-of-order to true.',
        };
      }
      default:
        return undefined;
    }
  }

  #toOrphan(entry: HistoryEntry, { latestFile }: MigrationPlan): Objection | undefined {
    const { script, version, success, isJava, isRepeatable } = entry;
    const isFuture = version !== undefined && (!latestFile || version.compare(latestFile) > 0);
    const isIgnored = this.#ignores(isRepeatable ? 'repeatable' : 'versioned', isFuture ? 'future' : 'missing');
    if (!success) return { ...unfinished(script, entry), stops: !(isFuture && isIgnored) };
    const { baseline } = this.#history.flyway;
    const { validateOnMigrate } = this.#settings.flyway;
    const isBaselined = version && baseline && version.compare(baseline) <= 0;
    if (isJava || isIgnored || isBaselined || validateOnMigrate === false) return undefined;
    return {
      stops: validateOnMigrate === true,
      code: 'VERNAL_MIGRATION_CHANGED',
      message: `The migration ${script} has been applied, but its file is not in the locations.`,
      action: `Put it back, or set spring.flyway.ignore-migration-patterns to '${isFuture ? '' : '*:missing,'}*:future'.`,
    };
  }

  #ignores(type: string, state: string): boolean {
    return this.#patterns.some(([ofType, ofState]) => [type, '*'].includes(ofType!) && [state, '*'].includes(ofState!));
  }
}

export function renumbered(name: string, { script }: HistoryEntry): Objection {
  return {
    stops: true,
    code: 'VERNAL_MIGRATION_CHANGED',
    message: `The migration ${name} was applied as ${script}, and would run again under its new version.`,
    action: `Give it its old version back, and a new one to any file that has taken that. If it is meant to run again, put ${script} back beside it.`,
  };
}

function unfinished(name: string, { store }: HistoryEntry): Objection {
  return {
    stops: true,
    code: 'VERNAL_MIGRATION_UNFINISHED',
    message: `The migration ${name} failed or was interrupted, as ${store.title} records, and the database may hold a part of it.`,
    action: `Undo that part by hand, or make the script safe to repeat. Then run ${REPAIR}, and start again.`,
  };
}

export function readVersionSetting(key: string, text: string): Version {
  const version = Version.parse(text.trim());
  if (version) return version;
  throw badSetting(key, text, 'Write a version such as 1 or 2.1.');
}

export function badSetting(key: string, value: string, action: string): MigrationError {
  return new MigrationError('VERNAL_BAD_MIGRATION_SETTING', `spring.flyway.${key} is '${value}', which cannot work.`, {
    action,
  });
}
