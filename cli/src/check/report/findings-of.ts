import { type BindFailure, maskSecrets } from '@vernal/core';
import { type Diagnosis, messageOf } from '@vernal/core/support';
import type { Finding } from './finding.js';
import { locate } from './locate.js';

/** Errors are known by their fields: they come from the application's copy of Vernal, which need not be ours. */
interface Thrown {
  readonly code?: unknown;
  readonly action?: string;
  readonly diagnosis?: Diagnosis;
  readonly cause?: unknown;
  readonly problems?: readonly unknown[];
  readonly failures?: readonly BindFailure[];
}

/** One finding for each mistake that an error holds. */
export function findingsOf(error: unknown): Finding[] {
  const { code, action, diagnosis, problems, failures } = Object(error) as Thrown;
  if (code === 'VERNAL_BROKEN_MAPPERS' && problems) return problems.flatMap(findingsOf);
  if (code === 'VERNAL_BIND_FAILED' && failures) return failures.map(bindFinding);
  if (neededDatabase(error)) {
    const message = 'a bean uses the database while it is created, so it and the beans that need it were not created.';
    return [{ severity: 'note', code: 'VERNAL_CHECK_RUNS_NO_SQL', message }];
  }
  return [
    {
      severity: 'error',
      code: typeof code === 'string' && action !== undefined ? code : 'VERNAL_START_FAILED',
      ...locate(messageOf(error), diagnosis),
      action: action && maskSecrets('', action),
    },
  ];
}

function bindFinding({ key, value, origin, reason }: BindFailure): Finding {
  const shown = value === undefined ? '' : ` = ${JSON.stringify(value.slice(0, 200))}`;
  const message = `${key}${shown}${origin && !origin.file ? ` (${origin})` : ''}: ${reason}`;
  return { severity: 'error', code: 'VERNAL_BIND_FAILED', file: origin?.file, line: origin?.line, message };
}

function neededDatabase(error: unknown): boolean {
  const causes = new Set([error]);
  for (const each of causes) if (each instanceof Error) causes.add(each.cause);
  return [...causes].some((each) => (Object(each) as Thrown).code === 'VERNAL_CHECK_RUNS_NO_SQL');
}
