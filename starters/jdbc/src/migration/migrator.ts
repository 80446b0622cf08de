import { getLogger } from '@vernal/core/support';
import type { DataSource } from '../connection/data-source.js';
import { HeldDataSource } from '../connection/held-data-source.js';
import { splitScript } from '../sql/split-script.js';
import { applyMigration, type Round } from './apply-migration.js';
import { builtInPlaceholders } from './built-in-placeholders.js';
import { Catalog } from './catalog.js';
import { completeRecords, lacksRecords } from './complete-records.js';
import { describePlan, describeStep } from './describe-plan.js';
import type { MigrationFile } from './find-migrations.js';
import { baselineOfNewHistory, createSchemas } from './first-migration.js';
import { objectionsToRunning } from './first-step-objections.js';
import { History } from './history.js';
import { findHistoryPlaces, type HistoryPlaces } from './history-places.js';
import { Migration } from './migration.js';
import { MigrationError } from './migration-error.js';
import type { MigrationInfo } from './migration-info.js';
import { withMigrationLock } from './migration-lock.js';
import { type MigrationPlan, planMigrations } from './migration-plan.js';
import { MigrationRules, type Objection, renumbered } from './migration-rules.js';
import { executeAsScript } from './migration-session.js';
import type { MigrationSettings } from './migration-settings.js';
import { Placeholders } from './placeholders.js';
import { resolveTarget } from './resolve-target.js';
import type { Version } from './version.js';

const log = getLogger('vernal.jdbc.migration');

/**
 * Brings one database up to its migrations. Each gets a new connection, which takes the lock and reads the history
 * anew. Knex's own migrator has a lock that outlives a crash, so it is not used.
 */
export class Migrator {
  readonly #dataSource: DataSource;
  readonly #files: readonly MigrationFile[];
  readonly #settings: MigrationSettings;
  readonly #warnings = new Set<string>();
  /** What has run in this start. A repeatable script with the time in it would otherwise never be up to date. */
  readonly #done = new Set<Migration>();
  #places: HistoryPlaces | undefined;
  #migrations: readonly Migration[] = [];
  #target: { readonly version: Version | undefined } | undefined;
  #batch: number | undefined;

  constructor(dataSource: DataSource, files: readonly MigrationFile[], settings: MigrationSettings) {
    this.#dataSource = dataSource;
    this.#files = files;
    this.#settings = settings;
  }

  async migrate(): Promise<void> {
    // Most starts find nothing to do, and need no lock for that.
    if (await this.#inRound(false, async (round) => this.#isUpToDate(round))) return;
    while (await this.#inRound(true, (round) => this.#applyNext(round)));
  }

  /** Changes nothing. */
  list(): Promise<MigrationInfo[]> {
    return this.#inRound(false, async ({ catalog, places, history }) => {
      const baseline = history.exists ? undefined : await baselineOfNewHistory(catalog, places, this.#settings);
      return describePlan(this.#plan(history, baseline));
    });
  }

  /** Accepts changes and clears failures. It gives those migrations as they stood before. */
  repair(): Promise<MigrationInfo[]> {
    return this.#inRound(true, async ({ history }) => {
      const { steps, orphans } = this.#plan(history);
      // To accept what has taken its version would skip that script, and run this one twice.
      const moved = steps.filter(({ standing }) => standing === 'renumbered');
      this.#raise(moved.map(({ migration, entries }) => renumbered(migration.name, entries[0]!)));
      const mended = steps.filter((step) => ['changed', 'failed'].includes(describeStep(step).state));
      for (const entry of history.entries) if (!entry.success) await entry.store.removeFailure(entry);
      for (const { migration, entries } of mended.filter(({ standing }) => standing !== 'failed')) {
        await history.prepareFor(migration);
        for (const entry of entries.filter(({ success }) => success)) await entry.store.accept(migration, entry);
      }
      return describePlan({ steps: mended, orphans: orphans.filter(({ success }) => !success), latestFile: undefined });
    });
  }

  #inRound<T>(locks: boolean, work: (round: Round) => Promise<T>): Promise<T> {
    const settings = this.#settings;
    return HeldDataSource.hold(this.#dataSource, async (held) => {
      const catalog = new Catalog(held);
      const initSqls = settings.followsFlyway ? settings.flyway.initSqls : [];
      for (const { sql } of splitScript(initSqls.join('\n;'), catalog.dialect)) await executeAsScript(catalog, sql);
      const places = (this.#places ??= await this.#discover(catalog));
      const read = async (): Promise<T> => {
        const history = await new History(catalog, places, settings, this.#batch).read();
        return work({ catalog, places, history, settings });
      };
      return locks ? withMigrationLock(catalog, places, settings, read) : read();
    });
  }

  async #discover(catalog: Catalog): Promise<HistoryPlaces> {
    const { flyway } = this.#settings;
    const places = await findHistoryPlaces(catalog, this.#settings);
    const placeholders = new Placeholders(flyway, await builtInPlaceholders(catalog, places));
    this.#migrations = this.#files.map(
      (file) => new Migration(file, { dialect: catalog.dialect, flyway, placeholders }),
    );
    return places;
  }

  #plan(history: History, baseline?: Version): MigrationPlan {
    if (!this.#target) {
      const pending = new MigrationRules(this.#settings, history).runnable(
        planMigrations(this.#migrations, history, undefined, baseline),
      );
      this.#target = { version: resolveTarget(this.#settings.flyway.target, history, this.#migrations, pending) };
    }
    return planMigrations(this.#migrations, history, this.#target.version, baseline);
  }

  #isUpToDate({ history }: Round): boolean {
    // A mark of failure may be that of an instance which is at work now, and only the lock can tell.
    if (!history.exists || history.entries.some(({ success }) => !success)) return false;
    const plan = this.#plan(history);
    const rules = new MigrationRules(this.#settings, history);
    if (rules.runnable(plan).length > 0 || lacksRecords(plan, history)) return false;
    this.#raise(rules.objections(plan));
    return true;
  }

  /** Gives whether there may be more to do. */
  async #applyNext(round: Round): Promise<boolean> {
    const { catalog, places, history, settings } = round;
    const baseline = history.exists ? undefined : await baselineOfNewHistory(catalog, places, settings);
    const plan = this.#plan(history, baseline);
    const rules = new MigrationRules(settings, history);
    this.#raise(rules.objections(plan));
    const runnable = rules.runnable(plan).filter((migration) => !this.#done.has(migration));
    const [next, another] = runnable;
    if ((next || baseline) && this.#done.size === 0) this.#raise(objectionsToRunning(runnable, history, settings));
    if (next || baseline) await createSchemas(catalog, places, settings.flyway.createSchemas);
    if (baseline) {
      await history.flyway.create({ version: baseline.text, description: settings.flyway.baselineDescription });
      log.info(`Wrote a baseline: the schema ${places.defaultSchema} counts as being at version ${baseline.text}`);
    }
    if (this.#done.size === 0) await completeRecords(plan, history);
    if (!next) return false;
    this.#batch = history.knex.batch;
    this.#done.add(next);
    await applyMigration(next, round);
    return another !== undefined;
  }

  #raise(objections: readonly Objection[]): void {
    const [first, ...others] = objections.filter(({ stops }) => stops);
    if (first) {
      const message = [first, ...others].map((objection) => objection.message).join('\n');
      const action = [...new Set([first, ...others].map((objection) => objection.action))].join('\n');
      throw new MigrationError(first.code, message, { action });
    }
    for (const { message, action, subject = message } of objections) {
      if (!this.#warnings.has(subject)) log.warn(`${message} ${action}`);
      this.#warnings.add(subject);
    }
  }
}
