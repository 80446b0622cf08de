import path from 'node:path';
import type { ApplicationContext, Resource } from '@vernal/core';
import { MigrationError } from './migration-error.js';

const RUNNABLE = /\.([cm]?js|sql)$/;
const TYPESCRIPT = /(?<!\.d)\.[cm]?ts$/;

/** What identifies a migration: its file's name, without the extension that compiling changes. */
export const migrationId = (file: string): string => path.parse(file).name;

/** The migrations at the locations, in the order in which they run. */
export function findMigrations(context: ApplicationContext, locations: readonly string[], vendor: string): Resource[] {
  const found = new Map<string, Resource>();
  const files = (locations.length > 0 ? locations : ['optional:classpath:db/migration']).flatMap((location) =>
    filesAt(context, location.replace('{vendor}', vendor)),
  );
  for (const file of files.filter(({ name }) => RUNNABLE.test(name))) {
    const id = migrationId(file.path);
    const other = found.get(id);
    if (other && other.path !== file.path) throw refusal(file, `has the same name as ${other.name}`, 'Rename one.');
    if (!/^\d|^V\d/.test(id) && file.name.endsWith('.sql')) {
      const action = "Name it like V1__create_book.sql. Flyway's repeatable, undo and callback scripts are not run.";
      throw refusal(file, 'does not start with a version', action);
    }
    found.set(id, file);
  }
  const source = files.find((file) => TYPESCRIPT.test(file.name) && !found.has(migrationId(file.path)));
  if (source) {
    throw refusal(
      source,
      'is TypeScript',
      'Compile it, and set spring.knex.migrations.locations to the compiled folder.',
    );
  }
  return [...found].sort(([a], [b]) => compareIds(a, b)).map(([, file]) => file);
}

function filesAt({ resourceLoader, root }: ApplicationContext, location: string): Resource[] {
  const folder = location
    .replace(/^optional:/, '')
    .replace(/^filesystem:/, 'file:')
    .replace(/\/$/, '');
  const places = /^(file|classpath\*?):/.test(folder) ? [folder] : [folder, `file:${path.resolve(root, folder)}`];
  for (const place of places) {
    // Flyway looks into subfolders and knex does not, so those may hold modules that migrations share.
    const files = [`${place}/*`, `${place}/**/*.sql`].flatMap((pattern) => resourceLoader.getResources(pattern));
    if (files.length > 0) return files;
  }
  if (location.startsWith('optional:')) return [];
  throw new MigrationError('VERNAL_NO_MIGRATIONS', `There is no migration at ${location}.`, {
    action: "Correct spring.knex.migrations.locations, or start the location with 'optional:'.",
  });
}

/** By version, so that V2 is before V2_1 and V10; then by name. */
function compareIds(a: string, b: string): number {
  return compareVersions(a, b) || (a < b ? -1 : 1);
}

export function compareVersions(a: string, b: string): number {
  const [left, right] = [versionOf(a), versionOf(b)];
  for (let index = 0; index < Math.max(left.length, right.length); index++) {
    const difference = (left[index] ?? -1n) - (right[index] ?? -1n);
    if (difference !== 0n) return Number(difference);
  }
  return 0;
}

function versionOf(id: string): bigint[] {
  return /^V?(\d+(?:[._]\d+)*)/.exec(id)?.[1]?.split(/[._]/).map(BigInt) ?? [];
}

function refusal(file: Resource, problem: string, action: string): MigrationError {
  return new MigrationError('VERNAL_BAD_MIGRATION', `The migration ${file.name} ${problem}.`, { action });
}
