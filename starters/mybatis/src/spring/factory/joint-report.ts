import { type ApplicationContext, type VernalError } from '@vernal/core';
import { SqlSessionFactory } from '../../engine/index.js';
import { Problems } from '../../engine/model/problems.js';

const reports = new WeakMap<ApplicationContext, Problems>();

/** The report of a context's first broken factory, while the other factories are adding to it. */
export function openReport(context: ApplicationContext | undefined): Problems | undefined {
  return context && reports.get(context);
}

/** Builds a context's other factories, so that one start shows the mistakes of all. */
export async function throwJointly(
  found: readonly VernalError[],
  factory: string,
  context: ApplicationContext,
): Promise<void> {
  const report = new Problems(found);
  reports.set(context, report);
  for (const name of context.getBeanNamesForType(SqlSessionFactory)) {
    // What stops it is in the report by now, or is no matter of its mappers and will show at the next start.
    if (name !== factory) await context.getBeanAsync(name).catch(() => {});
  }
  reports.delete(context);
  report.throwIfAny();
}
