import { latestApplied } from './migration-plan.js';
import type { History } from './history.js';
import type { Migration } from './migration.js';
import { badSetting, readVersionSetting } from './migration-rules.js';
import { Version } from './version.js';

const BEFORE_ALL = Version.parse('0')!;

/** The last version that may run, by `spring.flyway.target`. `pending` are those that would run without one. */
export function resolveTarget(
  setting: string,
  history: History,
  migrations: readonly Migration[],
  pending: readonly Migration[],
): Version | undefined {
  const target = setting.trim().toLowerCase();
  if (target === '' || target === 'latest') return undefined;
  if (target === 'current') return latestApplied(history) ?? BEFORE_ALL;
  if (target === 'next') return pending.find(({ file }) => file.version)?.file.version;
  if (target.endsWith('?')) return readVersionSetting('target', target.slice(0, -1));
  const version = readVersionSetting('target', target);
  const known = [
    history.flyway.baseline,
    ...[...migrations.map(({ file }) => file), ...history.entries].map((each) => each.version),
  ];
  if (known.some((each) => each?.key === version.key)) return version;
  throw badSetting('target', setting, `No migration has that version. To run all up to it anyway, write '${target}?'.`);
}
