import type { MigrationInfo } from '@vernal/starter-jdbc';
import type { MigrationsReport } from './messages.js';

const STATES = ['applied', 'pending', 'changed', 'failed'] as const;

export function describeMigrations({ migrations, repaired, warnings }: MigrationsReport): string {
  const count = (wanted: MigrationInfo['state']): number => migrations.filter(({ state }) => state === wanted).length;
  const rows = migrations.map(({ state, script, note }) => `${state.padEnd(8)} ${script}${note ? `  (${note})` : ''}`);
  const advice = [
    count('failed') > 0 &&
      'Undo by hand what a failed migration has done, or make it safe to repeat. Then --repair lets it run again.',
    count('changed') > 0 && '--repair accepts a change. It runs nothing.',
  ];
  const paragraphs = [
    warnings.map((warning) => `warning: ${warning}`),
    repaired?.length === 0 ? ['There was nothing to repair.'] : (repaired ?? []).map(describeRepair),
    rows,
    [`${STATES.map((state) => `${count(state)} ${state}`).join(', ')}.`, ...advice.filter((line) => line !== false)],
  ];
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}

function describeRepair({ state, script }: MigrationInfo): string {
  return state === 'failed'
    ? `Cleared the failure of ${script}. It runs from its beginning at the next start.`
    : `Accepted ${script} as it is now. It has not been run again.`;
}
