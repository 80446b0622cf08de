import type { MigrationInfo } from './migration-info.js';
import type { MigrationPlan, Standing, Step } from './migration-plan.js';
import { Version } from './version.js';

const STATES: Record<Standing, [MigrationInfo['state'], note?: string]> = {
  applied: ['applied'],
  baselined: ['applied', 'covered by the baseline'],
  edited: ['changed', 'edited since it was applied'],
  renamed: ['changed', 'applied as'],
  replaced: ['changed', 'it has never run, unless it is the same migration as'],
  renumbered: ['changed', 'it needs its old version back, having been applied as'],
  failed: ['failed', 'it may be applied in part, or still be running'],
  pending: ['pending'],
  outdated: ['pending', 'changed since it last ran'],
  'out of order': ['pending', 'a later version has been applied'],
  'above target': ['pending', 'above spring.flyway.target'],
  empty: ['pending', 'empty'],
};

export function describeStep({ migration: { file }, standing, entries }: Step): MigrationInfo {
  const [state, note] = STATES[standing];
  const namesEntry = ['renamed', 'replaced', 'renumbered'].includes(standing);
  return {
    script: file.script,
    version: file.version?.text,
    state,
    note: namesEntry ? `${note} ${entries[0]!.script}` : note,
  };
}

/** By version, with the entries that have no file among the others. */
export function describePlan({ steps, orphans }: MigrationPlan): MigrationInfo[] {
  const list = steps.map(describeStep);
  for (const { script, version, success, isJava } of new Map(orphans.map((entry) => [entry.id, entry])).values()) {
    const isLater = (info: MigrationInfo): boolean =>
      !!version && (Version.parse(info.version ?? '')?.compare(version) ?? 1) > 0;
    const at = list.findIndex(isLater);
    const note = isJava ? 'applied by Java code' : 'its file is not in the locations';
    list.splice(at < 0 ? list.length : at, 0, {
      script,
      version: version?.text,
      state: success ? 'applied' : 'failed',
      note,
    });
  }
  return list;
}
