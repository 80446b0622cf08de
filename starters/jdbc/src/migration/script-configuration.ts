import { parseBoolean, readProperties, Resource } from '@vernal/core/support';
import { MigrationError } from './migration-error.js';

/** What Flyway's `V1__name.sql.conf` says of the script beside it. */
export interface ScriptConfiguration {
  readonly executeInTransaction?: boolean;
  readonly placeholderReplacement?: boolean;
  readonly encoding?: string;
}

const FLAGS = ['executeInTransaction', 'placeholderReplacement'];

export function readScriptConfiguration(script: Resource): ScriptConfiguration {
  const file = new Resource(`${script.path}.conf`, `${script.name}.conf`);
  if (!file.exists()) return {};
  const entries = Object.entries(readProperties(file)).map(([key, given]) => {
    const value = given.trim();
    if (key === 'encoding') return [key, value];
    const flag = FLAGS.includes(key) ? parseBoolean(value) : undefined;
    if (flag !== undefined) return [key, flag];
    throw new MigrationError('VERNAL_BAD_MIGRATION', `${file.name} has ${key}=${value}, which is not supported.`, {
      action: `It may set encoding, and ${FLAGS.join(' and ')} to true or false.`,
    });
  });
  return Object.fromEntries(entries) as ScriptConfiguration;
}
