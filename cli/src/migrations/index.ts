import { VernalError } from '@vernal/core/support';
import { APPLICATION_OPTIONS, applicationArguments } from '../application/application-arguments.js';
import { findEntry } from '../application/find-entry.js';
import { runProbe } from '../application/run-probe.js';
import { type Command, type ExitCode, type Invocation, UsageError } from '../command.js';
import { describeMigrations } from './describe-migrations.js';
import type { MigrationsRequest, MigrationsResult } from './messages.js';

export const command: Command = {
  name: 'migrations',
  summary: "List an application's migrations as applied, pending, changed or failed",
  usage: 'vernal migrations [DIR] [options] [-- --key=value ...]',
  options: {
    ...APPLICATION_OPTIONS,
    repair: { type: 'boolean', description: 'Accept the changes and clear the failures in the history' },
    json: { type: 'boolean', description: 'Print the list as JSON' },
  },
  run,
};

async function run(invocation: Invocation): Promise<ExitCode> {
  const { main, repair = false, json } = invocation.values as { main?: string; repair?: boolean; json?: boolean };
  const { folder, args } = applicationArguments('migrations', invocation);
  const entry = findEntry(folder, main);
  if (!entry)
    throw new UsageError(
      `${folder} has no application.`,
      "Give an application's folder, or name its entry module with --main.",
    );
  const request: MigrationsRequest = { entry, args, repair };
  // A repair waits for the lock, for as long as the application's settings say.
  const result = await runProbe<MigrationsResult>(
    new URL('./probe.js', import.meta.url),
    folder,
    request,
    repair ? 0 : 120_000,
  );
  if ('error' in result)
    throw new VernalError(result.error.code, result.error.message, { action: result.error.action });
  console.log(json ? JSON.stringify(result, null, 2) : describeMigrations(result));
  return result.migrations.some(({ state }) => state === 'changed' || state === 'failed') ? 1 : 0;
}
