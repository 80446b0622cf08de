import { currentRehearsal, type Environment, getLogger, type ListedProperty, VernalError } from '@vernal/core';
import { nearestName, relaxedName } from '@vernal/core/support';
import { DEFAULT_PREFIX } from './data-source-properties.js';

const URL_KEY = `${DEFAULT_PREFIX}.url`;
const DATABASE_URL = /^(?:\$\{[^:}]*:)?(?:jdbc|r2dbc|mysql|mariadb|postgres|postgresql|sqlite):/i;
const IN_MEMORY = /:memory:|:mem:/;

/** Runs before the fall back to memory, where all that is written is lost. It never shows a URL, which may hold a password. */
export function checkNoDatabaseNamed(environment: Environment): void {
  // `vernal check` names such keys itself, and goes on to the statements.
  if (currentRehearsal()?.purpose === 'check') return;
  const named = environment.listProperties().filter((each) => !each.overridden && namesDatabase(each));
  const meant = named.find(({ key }) => isMeantAsUrl(key));
  if (meant) {
    throw new VernalError(
      'VERNAL_NO_DATABASE_URL',
      `${meant.key} (${meant.origin}) names a database, but ${URL_KEY} is not set, so data would be kept only in memory.`,
      { action: `Write the URL under ${URL_KEY}. To use memory, set that to jdbc:sqlite::memory:.` },
    );
  }
  // The application may open these itself.
  const other = named.find(({ key, origin }) => key === 'DATABASE_URL' || !origin.description.startsWith('variable'));
  if (other) {
    getLogger('vernal.jdbc').warn(
      `${other.key} (${other.origin}) names a database, but the data source is in memory. To use it, set ${URL_KEY} to \${${other.key}}.`,
    );
  }
}

function namesDatabase({ key, value }: ListedProperty): boolean {
  if (IN_MEMORY.test(value)) return false;
  return DATABASE_URL.test(value) || (value.startsWith('${') && /ur[li]$/i.test(key) && isMeantAsUrl(key));
}

/** Under a spelling of spring.datasource, or with one of its two steps lost to indentation. */
function isMeantAsUrl(key: string): boolean {
  const steps = key.split(key.includes('.') ? '.' : '_').map(relaxedName);
  const isNear = (at: number, wanted: string): boolean => nearestName(steps[at] ?? '', [wanted]) !== undefined;
  if (steps.length === 2) return steps[1] === 'url' && (steps[0] === 'spring' || steps[0] === 'datasource');
  return isNear(0, 'spring') && isNear(1, 'datasource');
}
