import path from 'node:path';
import { type ApplicationContext, getLogger, type Resource } from '@vernal/core';
import type { Dialect } from '../connection/dialect.js';
import { MigrationError } from './migration-error.js';
import { isDownScript, isSql, type MigrationName, readMigrationName } from './migration-name.js';
import type { MigrationSettings } from './migration-settings.js';

export interface MigrationFile extends MigrationName {
  readonly resource: Resource;
  /** Its path below its location. */
  readonly script: string;
}

type Finder = Pick<ApplicationContext, 'resourceLoader' | 'root'>;

const MODULE = /\.[cm]?js$/i;
const TYPESCRIPT = /(?<!\.d)\.[cm]?ts$/;
const CALLBACK = /^(before|after|createSchema)[A-Za-z]*(__|$)/;
/** What an editor or a copy leaves of a script's name. */
const ALMOST_SQL = /^V\d(.*\.(sql\.txt|sql\s+|sqll|slq|sq|psql|pgsql|mysql|ddl)|[\d._]*__[^.]*)$/i;

const log = getLogger('vernal.jdbc.migration');

/** The migrations at the locations, in the order in which they run. */
export function findMigrations(context: Finder, settings: MigrationSettings, dialect: Dialect): MigrationFile[] {
  const all = filesAtLocations(context, settings, dialect);
  if (all.length === 0) warnOfNearbyFolder(context, settings);
  const ids = new Set(all.map(({ id }) => id));
  const found = new Map<string, MigrationFile>();
  for (const file of all) {
    const { id, resource, script } = file;
    if (!isSql(script) && !MODULE.test(script)) {
      if (ALMOST_SQL.test(path.basename(script)))
        log.warn(`${resource.name} is not run: its name does not end in .sql.`);
      continue;
    }
    if (settings.skipsCallbacks && CALLBACK.test(id)) continue;
    if (isDownScript(script, ids)) {
      const undoesAnother = all.some((each) => each.renameKey === file.renameKey && !isDownScript(each.script, ids));
      if (file.version && !undoesAnother)
        log.warn(`${resource.name} is not run: its name or its folder says that it undoes a migration.`);
      continue;
    }
    const other = found.get(id)?.resource;
    if (other && other.path !== resource.path) throw refusal(file, `has the same name as ${other.name}`, 'Rename one.');
    if (isSql(script) && !file.version && !file.isRepeatable) throw unversioned(file);
    found.set(id, file);
  }
  const source = all.find(({ script, id }) => TYPESCRIPT.test(script) && !found.has(id) && !isDownScript(script, ids));
  if (source) {
    throw refusal(
      source,
      'is TypeScript',
      'Compile it, and set spring.knex.migrations.locations to the compiled folder.',
    );
  }
  return [...found.values()].sort(inRunningOrder);
}

function warnOfNearbyFolder({ resourceLoader }: Finder, { locationsKey }: MigrationSettings): void {
  const [misplaced] = resourceLoader.getResources('classpath:db/migrations/V*__*.sql');
  if (misplaced) log.warn(`${misplaced.name} is not run. Name the folder db/migration, or set ${locationsKey}.`);
}

function filesAtLocations(context: Finder, settings: MigrationSettings, dialect: Dialect): MigrationFile[] {
  const { locations, locationsKey, missingLocations } = settings;
  const results = locations.map((location) => ({ location, files: filesForVendor(context, location, dialect) }));
  const files = results.flatMap((result) => result.files);
  for (const { location } of results.filter((result) => result.files.length === 0)) {
    if (location.startsWith('optional:')) continue;
    const message = `There is no migration at ${location}.`;
    const action = `Correct ${locationsKey}, or start the location with 'optional:'.`;
    const isTolerated = missingLocations === 'warn' || (missingLocations === 'warn unless all' && files.length > 0);
    if (!isTolerated) throw new MigrationError('VERNAL_NO_MIGRATIONS', message, { action });
    log.warn(`${message} ${action}`);
  }
  return files;
}

/** Spring Boot's name for a `mariadb:` URL has been both `mariadb` and `mysql`. */
function filesForVendor(context: Finder, location: string, { name, productName }: Dialect): MigrationFile[] {
  const own = filesAt(context, location.replaceAll('{vendor}', productName.toLowerCase()));
  return own.length > 0 ? own : filesAt(context, location.replaceAll('{vendor}', name));
}

function filesAt({ resourceLoader, root }: Finder, location: string): MigrationFile[] {
  const folder = location
    .replace(/^optional:/, '')
    .replace(/^filesystem:/, 'file:')
    .replace(/\/$/, '');
  const places = /^(file|classpath\*?):/.test(folder) ? [folder] : [folder, `file:${path.resolve(root, folder)}`];
  for (const place of places) {
    const direct = resourceLoader.getResources(`${place}/*`);
    // Flyway looks into subfolders and knex does not, so those may hold modules that migrations share.
    const deeper = resourceLoader.getResources(`${place}/**/*`).filter(({ name }) => isSql(name));
    const depth = place.replace(/^(file:(\/\/)?|classpath\*?:\/*|\/+)/, '').split('/').length;
    const files = [...direct, ...deeper].map((resource) => {
      const script = resource.name.split('/').slice(depth).join('/') || path.basename(resource.path);
      return { ...readMigrationName(script), resource, script };
    });
    if (files.length > 0) return files;
  }
  return [];
}

/** Modules without a version first, by name; then by version; then the repeatable scripts, by description. */
function inRunningOrder(a: MigrationFile, b: MigrationFile): number {
  const stageOf = ({ version, isRepeatable }: MigrationFile): number => (isRepeatable ? 2 : version ? 1 : 0);
  const nameOf = ({ id, description, isRepeatable }: MigrationFile): string => (isRepeatable ? description! : id);
  const byVersion = a.version && b.version ? a.version.compare(b.version) : 0;
  return stageOf(a) - stageOf(b) || byVersion || (nameOf(a) < nameOf(b) ? -1 : 1);
}

function unversioned(file: MigrationFile): MigrationError {
  if (CALLBACK.test(file.id)) {
    const action = 'Move its SQL into a repeatable R__ script, or set spring.flyway.skip-default-callbacks to true.';
    return refusal(file, "is one of Flyway's callbacks, which are not run", action);
  }
  if (/^B\d/.test(file.id)) {
    return refusal(file, "is one of Flyway's baseline scripts, which are not run", 'Move it out of the locations.');
  }
  return refusal(
    file,
    'does not start with a version',
    'Name it like V1__create_book.sql, or R__views.sql if it is repeatable.',
  );
}

function refusal({ resource }: MigrationFile, problem: string, action: string): MigrationError {
  return new MigrationError('VERNAL_BAD_MIGRATION', `The migration ${resource.name} ${problem}.`, { action });
}
