// For the process that runProbe starts.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { ListedProperty } from '@vernal/core';
import type * as Support from '@vernal/core/support';
import { type ProbeRequest, RESULT } from './run-probe.js';

export interface Outcome {
  readonly errors: readonly unknown[];
  readonly unread?: readonly ListedProperty[];
  readonly prefixes?: readonly string[];
}

export interface Rehearsal {
  /** What the starters find in the hook. */
  readonly members: object;
  /** Is given each line that the application logs, as JSON. */
  onLog(line: string): void;
  /** Gives the result. It must not reject. By now, createDataSource connects again. */
  finish(outcome: Outcome): Promise<object>;
}

const HOOK = Symbol.for('vernal.check');

/** The application's own copy of a package, or else the one that comes with this command. */
export function loadPackage<T>({ entry }: ProbeRequest, name: string): Promise<T> {
  try {
    return import(pathToFileURL(createRequire(entry).resolve(name)).href) as Promise<T>;
  } catch {
    return import(name) as Promise<T>;
  }
}

/** Runs the entry module as far as run(), which reports to the hook and starts nothing. Then the process ends. */
export async function rehearseEntry(request: ProbeRequest, rehearsal: Rehearsal): Promise<void> {
  const finish = async (outcome: Outcome): Promise<never> => {
    Reflect.deleteProperty(globalThis, HOOK);
    const result = await rehearsal.finish(outcome);
    await new Promise((resolve) => process.send?.({ [RESULT]: result }, resolve));
    process.exit(0);
  };
  const fail = (error: unknown): Promise<never> => finish({ errors: [error] });

  Reflect.set(globalThis, HOOK, { ...rehearsal.members, args: request.args, finish });
  process.on('uncaughtException', (error) => void fail(error));
  process.argv[1] = request.entry;
  const { configureLogging } = await loadPackage<typeof Support>(request, '@vernal/core/support');
  configureLogging({ format: 'json', write: rehearsal.onLog });
  import(pathToFileURL(request.entry).href).catch(fail);
}
