import { type BindFailure, maskSecrets } from '@vernal/core';
import { messageOf } from '@vernal/core/support';
import type { Finding, Place } from './finding.js';

/** Errors are known by their fields: they come from the application's copy of Vernal, which need not be ours. */
interface Thrown {
  readonly code?: unknown;
  readonly action?: string;
  readonly cause?: unknown;
  readonly problems?: readonly unknown[];
  readonly failures?: readonly BindFailure[];
}

const LEADING_PLACE = /^([^\n]+?):(\d+): /;
const QUOTED_PLACE = /\(([^\s()]+\.(?:[cm]?[jt]s|xml|ya?ml|properties|env))(?::(\d+))?\)/;

/** Takes the place out of a message that starts with one, or finds one in brackets. */
export function locate(text: string): Place & { message: string } {
  const leading = LEADING_PLACE.exec(text);
  const [, file, line] = leading ?? QUOTED_PLACE.exec(text) ?? [];
  const message = maskSecrets('', text.slice(leading?.[0].length ?? 0));
  return { file, line: line ? Number(line) : undefined, message };
}

/** One finding for each mistake that an error holds. */
export function findingsOf(error: unknown): Finding[] {
  const { code, action, problems, failures } = Object(error) as Thrown;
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
      // Each bean that needs the broken one has a chain of its own.
      ...locate(messageOf(error).replace(/\nNeeded by: .*/, '')),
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
