import path from 'node:path';
import { VernalError } from '../../errors/index.js';
import { Environment } from '../environment.js';
import { readList } from '../lookup/read-list.js';
import { profilesInForce, resolveProfiles } from '../profiles/resolve-profiles.js';
import { MapPropertySource } from '../sources/map-property-source.js';
import type { PropertySource } from '../sources/property-source.js';
import { type ConfigLocation, type LocationGroup, parseLocationGroup } from './config-location.js';
import { ImportTree } from './import-tree.js';
import { LocationResolver } from './location-resolver.js';
import { processSources } from './process-sources.js';

export interface EnvironmentOptions {
  /** Default: the working directory. */
  readonly cwd?: string;
  /** Default: none. */
  readonly args?: readonly string[];
  /** Default: `process.env`. It is only read. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The application's folder. Its `.env` and `application.yml` rank below those of `cwd`. */
  readonly root?: string;
  /** The folders that `classpath:` searches, in order. Default: `resources` in `root`, if that is given. */
  readonly classpath?: readonly string[];
  /** Properties that everything else overrides. */
  readonly defaultProperties?: Readonly<Record<string, unknown>>;
  /** Profiles that are active besides the configured ones. */
  readonly additionalProfiles?: readonly string[];
}

/**
 * Reads arguments, variables, `.env` and the configuration files, with Spring Boot's precedence.
 *
 * @example
 * const environment = await loadEnvironment({ args: ['--spring.profiles.active=dev'] });
 * environment.getProperty('spring.datasource.url');
 */
export async function loadEnvironment(options: EnvironmentOptions = {}): Promise<Environment> {
  return loadForProfiles(options);
}

/** `active` takes the place of the profiles that the sources name. */
export function loadForProfiles(options: EnvironmentOptions, active?: readonly string[]): Environment {
  const { args = [], env = process.env, defaultProperties, additionalProfiles } = options;
  const cwd = path.resolve(options.cwd ?? '');
  const root = path.resolve(cwd, options.root ?? '');
  const classpath = options.classpath ?? (options.root === undefined ? [] : [path.join(root, 'resources')]);

  const above = processSources({ cwd, root, args, env });
  const below = defaultProperties ? [new MapPropertySource('defaultProperties', defaultProperties)] : [];
  const given = [...above, ...below];
  const names = readList(given, 'spring.config.name')?.map(({ text }) => text) ?? ['application'];
  const resolver = new LocationResolver({ cwd, classpath, env, names, allOptional: ignoresMissing(given) });

  const tree = new ImportTree(resolver, startingLocations(given, root === cwd ? undefined : root), { above, below });
  tree.load();
  const profiles = { ...resolveProfiles(tree.sources, additionalProfiles), ...(active && { active }) };
  tree.load(profilesInForce(profiles));

  const environment = new Environment(tree.sources);
  environment.setActiveProfiles(...profiles.active);
  return environment;
}

/** Lowest precedence first. */
function startingLocations(given: readonly PropertySource[], root: string | undefined): LocationGroup[] {
  const read = (key: string): LocationGroup[] | undefined =>
    readList(given, `spring.config.${key}`)?.map((item) => parseLocationGroup(item));
  const folders = (scheme: ConfigLocation['scheme'], ...paths: string[]): LocationGroup =>
    paths.map((folder) => ({ scheme, path: folder, optional: true }));
  const defaults = [
    folders('classpath', '/', '/config/'),
    root === undefined ? [] : folders('file', `${root}/`, `${root}/config/`),
    folders('file', './', './config/', './config/*/'),
  ];
  return [...(read('location') ?? defaults), ...(read('additional-location') ?? []), ...(read('import') ?? [])];
}

function ignoresMissing(given: readonly PropertySource[]): boolean {
  const [choice] = readList(given, 'spring.config.on-not-found') ?? [];
  if (!choice || /^(fail|ignore)$/i.test(choice.text)) return choice?.text.toLowerCase() === 'ignore';
  throw new VernalError('VERNAL_BAD_CONFIG_KEY', `${choice.origin}: '${choice.text}' is neither fail nor ignore.`, {
    action: 'Set spring.config.on-not-found to one of the two.',
  });
}
