// The process in which an application tells where its migrations and its database are.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { maskSecrets, type Rehearsal } from '@vernal/core';
import { messageOf, VernalError } from '@vernal/core/support';
import type * as Jdbc from '@vernal/starter-jdbc';
import { openDatabase, sqliteFileOf } from '../application/database.js';
import { loadPackage, rehearseEntry } from '../application/rehearse-entry.js';
import type { MigrationsRequest, MigrationsResult } from './messages.js';

const [request] = (await once(process, 'message')) as [MigrationsRequest];
const warnings: string[] = [];

async function inspect(errors: readonly unknown[], rehearsal: Rehearsal): Promise<MigrationsResult> {
  const found = rehearsal.notes<Jdbc.RehearsedMigrations>('jdbc.migrations').at(-1);
  // Once the migrations are known, it does not matter which other beans could not be made without a database.
  if (!found)
    throw (
      errors[0] ?? unavailable('it has no data source, or none that is the primary one', 'Set spring.datasource.url.')
    );
  if (!found.enabled) throw unavailable('they are turned off', 'Set spring.flyway.enabled, or choose another profile.');
  if (!found.database)
    throw unavailable("its data source is not Vernal's own", 'Give the database with -- --spring.flyway.url=URL.');
  const jdbc = await loadPackage<typeof Jdbc>(request, '@vernal/starter-jdbc');
  const file = sqliteFileOf(found.database.url);
  // To open a file that is not there would create it.
  const isNew = file !== undefined && !existsSync(file);
  const dataSource = isNew
    ? await jdbc.createDataSource({ url: 'jdbc:sqlite::memory:', root: found.database.root })
    : await openDatabase(jdbc, { options: found.database });
  try {
    const repaired = request.repair ? await found.repair(dataSource) : undefined;
    return { migrations: await found.list(dataSource), repaired, warnings };
  } finally {
    await dataSource.close();
  }
}

function unavailable(reason: string, action: string): VernalError {
  return new VernalError('VERNAL_NO_MIGRATIONS', `The application's migrations cannot be listed: ${reason}.`, {
    action,
  });
}

await rehearseEntry(request, {
  purpose: 'migrations',
  onLog(line) {
    if (!line.startsWith('{')) return;
    const { level, logger, msg } = JSON.parse(line) as Record<string, string>;
    if (level === 'warn' && logger === 'vernal.jdbc.migration') warnings.push(msg!);
  },
  finish: ({ errors }, rehearsal) =>
    inspect(errors, rehearsal).catch((error: unknown) => {
      const { code = 'VERNAL_START_FAILED', action } = Object(error) as { code?: string; action?: string };
      return { error: { code, message: maskSecrets('', messageOf(error)), action } };
    }),
});
