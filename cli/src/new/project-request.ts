import { isBuiltin } from 'node:module';
import path from 'node:path';
import { didYouMean } from '@vernal/core/support';
import { type Invocation, UsageError } from '../command.js';
import { type Database, DATABASES } from './databases.js';

/** Each starter, with those that it brings. */
export const STARTERS: Readonly<Record<string, readonly string[]>> = {
  actuator: ['web'],
  jdbc: [],
  mybatis: ['jdbc'],
  redis: [],
  'sql-monitor': ['jdbc'],
  web: [],
};

export interface ProjectRequest {
  readonly kind: 'application' | 'starter';
  readonly name: string;
  readonly folder: string;
  readonly starters: readonly string[];
  readonly database?: Database;
}

/** What the command line asks for, checked. */
export function projectRequest({ values, positionals }: Invocation): ProjectRequest {
  const [given] = positionals;
  if (!given || positionals.length > 1) {
    throw new UsageError(
      given ? `There is more than one name: ${positionals.join(', ')}.` : 'The project has no name.',
      'Give one, as in: vernal new shop --starters mybatis,web',
    );
  }
  const folder = path.resolve(given);
  const name = checkName(path.basename(folder));
  if (values.starter) {
    const other = ['starters', 'database'].find((option) => option in values);
    if (!other) return { kind: 'starter', name, folder, starters: [] };
    throw new UsageError(
      `--starter writes a starter package, and --${other} is for an application.`,
      'Leave one of them out.',
    );
  }
  const starters = startersOf([values.starters ?? 'mybatis,web'].flat().join());
  const application = { kind: 'application', name, folder, starters } as const;
  const database = oneOf('database', String(values.database ?? 'sqlite'), DATABASES) as Database;
  if (starters.includes('jdbc')) return { ...application, database };
  if (values.database === undefined) return application;
  throw new UsageError('None of the starters uses --database.', 'Add mybatis or jdbc to --starters.');
}

function checkName(name: string): string {
  if (!/^[a-z0-9][a-z0-9._-]{0,213}$/.test(name)) {
    throw new UsageError(
      `${JSON.stringify(name)} cannot be the name of an npm package.`,
      'Use up to 214 lower-case letters, digits, "-", "_" and ".", starting with a letter or a digit, as in my-shop.',
    );
  }
  if (isBuiltin(name) || ['node_modules', 'vernal'].includes(name))
    throw new UsageError(`The name ${name} is taken by Node or by Vernal.`, `Choose another, such as my-${name}.`);
  return name;
}

function startersOf(list: string): string[] {
  const names = list
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((name) => oneOf('starter', name, STARTERS));
  return [...new Set(names.flatMap((name) => [name, ...(STARTERS[name] ?? [])]))].sort();
}

function oneOf(what: string, name: string, choices: object): string {
  const known = Object.keys(choices);
  if (known.includes(name)) return name;
  throw new UsageError(
    `There is no ${what} ${JSON.stringify(name)}.${didYouMean(name, known)}`,
    `Choose from ${known.join(', ')}.`,
  );
}
