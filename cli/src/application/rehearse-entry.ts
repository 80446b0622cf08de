// For the process that runProbe starts.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type * as Core from '@vernal/core';
import { beginRehearsal, type Rehearsal, type RehearsalOutcome, VernalError } from '@vernal/core';
import type * as Support from '@vernal/core/support';
import { type ProbeRequest, RESULT } from './run-probe.js';

export interface Probe {
  readonly purpose: string;
  /** Is given each line that the application logs, as JSON. */
  onLog(line: string): void;
  /** Gives the result. It must not reject. By now, createDataSource connects again. */
  finish(outcome: RehearsalOutcome, rehearsal: Rehearsal): Promise<object>;
}

/** The application's own copy of a package, or else the one that comes with this command. */
export function loadPackage<T>({ entry }: ProbeRequest, name: string): Promise<T> {
  try {
    return import(pathToFileURL(createRequire(entry).resolve(name)).href) as Promise<T>;
  } catch {
    return import(name) as Promise<T>;
  }
}

/** Runs the entry module as far as run(), which reports to the probe and starts nothing. Then the process ends. */
export async function rehearseEntry(request: ProbeRequest, probe: Probe): Promise<void> {
  const rehearsal = beginRehearsal({
    purpose: probe.purpose,
    args: request.args,
    async finish(outcome): Promise<never> {
      const result = await probe.finish(outcome, rehearsal);
      await new Promise((resolve) => process.send?.({ [RESULT]: result }, resolve));
      process.exit(0);
    },
  });
  const fail = (error: unknown): Promise<never> => rehearsal.finish({ errors: [error] });

  process.on('uncaughtException', (error) => void fail(error));
  process.argv[1] = request.entry;
  // A core that knows of no rehearsals would start the application for real.
  const core = await loadPackage<Partial<typeof Core>>(request, '@vernal/core');
  if (!core.currentRehearsal) return fail(olderCore());
  const { configureLogging } = await loadPackage<typeof Support>(request, '@vernal/core/support');
  configureLogging({ format: 'json', write: probe.onLog });
  import(pathToFileURL(request.entry).href).catch(fail);
}

function olderCore(): VernalError {
  return new VernalError(
    'VERNAL_VERSION_MISMATCH',
    "The application's @vernal/core is older than the vernal command.",
    {
      action: "Run the application's own command, with npx --no vernal.",
    },
  );
}
