import { isWarnedOf } from '../../binding/unknown-keys.js';
import { factoryOf } from '../../context/bean-container.js';
import { propertiesOptionsOf } from '../../context/configuration/properties-beans.js';
import type { ApplicationContext } from '../../context/index.js';
import type { Environment } from '../../environment/index.js';
import { findProperty } from '../../environment/lookup/find-property.js';
import { PropertyName } from '../../environment/lookup/property-name.js';
import { nearestName } from '../../errors/index.js';
import { getLogger } from '../../logging/index.js';
import { parseBoolean } from '../../text/index.js';
import { misspeltKeys } from './misspelt-keys.js';
import type { ReadWatcher } from './watch-reads.js';

const FRAMEWORK = ['spring', 'server', 'management', 'mybatis', 'mybatis-plus', 'pagehelper', 'springdoc'];
/** Read while the files are loaded, or only on demand. */
const READ_AT_OTHER_TIMES = [
  ...['active', 'default', 'include', 'group', 'validate'].map((name) => `spring.profiles.${name}`),
  ...['name', 'location', 'additional-location', 'import', 'activate', 'on-not-found'].map(
    (name) => `spring.config.${name}`,
  ),
  ...['name', 'version', 'json'].map((name) => `spring.application.${name}`),
  'spring.lifecycle.timeout-per-shutdown-phase',
];
const WEB = ['server', 'management', 'springdoc', 'spring.web', 'spring.mvc', 'spring.servlet'];
const MAX_NAMED = 100;

/** Names, in one warning, the framework's keys that the start did not read and that nothing else has named. */
export function warnOfUnread(context: ApplicationContext, reads: ReadWatcher): void {
  const { environment } = context;
  const { registry } = factoryOf(context);
  const bound = registry.records().flatMap((record) => {
    const prefix = propertiesOptionsOf(registry, record)?.prefix;
    return prefix ? [{ prefix, isPending: !record.isCreated }] : [];
  });
  const spared = [
    ...READ_AT_OTHER_TIMES,
    ...bound.filter(({ isPending }) => isPending).map(({ prefix }) => prefix),
    ...(textOf(environment, 'spring.main.web-application-type')?.toLowerCase() === 'none' ? WEB : []),
  ];
  // Variables share a prefix with all sorts of things.
  const unread = reads
    .unread()
    .filter((each) => !each.origin.description.startsWith('variable') && !isWarnedOf(environment, each));
  const known = [...reads.asked, ...READ_AT_OTHER_TIMES];
  const slips = misspeltKeys(
    unread,
    bound.map(({ prefix }) => prefix),
  );
  const meant = new Map(slips.filter(({ isPlural }) => !isPlural).map((slip) => [slip.property, slip.suggestion]));
  const ignored = unread.filter(
    (each) =>
      (meant.has(each) || isUnder(each.key, FRAMEWORK)) &&
      !isUnder(each.key, spared) &&
      !isSwitchedOff(environment, each.key),
  );
  if (ignored.length === 0) return;
  const lines = ignored.slice(0, MAX_NAMED).map((each) => {
    const suggestion = meant.get(each) ?? nearestKey(each.key, known);
    return `${each.key} (${each.origin})${suggestion ? `. Did you mean '${suggestion}'?` : ''}`;
  });
  if (ignored.length > MAX_NAMED) lines.push(`and ${ignored.length - MAX_NAMED} more`);
  getLogger('vernal.application').warn(
    `Nothing read these settings during the start. Correct or remove them, or add their starter:\n${lines.join('\n')}`,
  );
}

function isUnder(key: string, prefixes: readonly string[]): boolean {
  const name = PropertyName.of(key);
  return prefixes.some((prefix) => name.startsWith(PropertyName.of(prefix)));
}

/** A feature with `enabled: false` has no need to read its other keys. */
function isSwitchedOff(environment: Environment, key: string): boolean {
  const segments = key.split('.');
  return segments.some((_, length) => {
    const toggle = [...segments.slice(0, length), 'enabled'].join('.');
    return length > 0 && toggle !== key && parseBoolean(textOf(environment, toggle) ?? '') === false;
  });
}

/** As written, since a placeholder in an unread key need not have a value. */
function textOf(environment: Environment, key: string): string | undefined {
  return findProperty(environment.propertySources, PropertyName.of(key))?.text;
}

/** Step by step, since a long shared prefix would make any two keys look alike. */
function nearestKey(key: string, known: readonly string[]): string | undefined {
  const steps = PropertyName.of(key).segments;
  const isNear = ({ segments }: PropertyName): boolean => {
    if (segments.length !== steps.length) return false;
    const [first, ...others] = segments.flatMap(({ id }, at) =>
      id === steps[at]!.id ? [] : [[steps[at]!.id, id] as const],
    );
    return first !== undefined && others.length === 0 && nearestName(first[0], [first[1]]) !== undefined;
  };
  const names = known.map((each) => PropertyName.of(each)).filter(isNear);
  return nearestName(
    key,
    names.map(({ canonical }) => canonical),
  );
}
