import { VernalError } from '../../errors/index.js';
import { findProperty } from '../lookup/find-property.js';
import { PropertyName } from '../lookup/property-name.js';
import { type ListItem, readList } from '../lookup/read-list.js';
import { MAVEN_TOKEN_ACTION, startsWithMavenToken } from '../sources/maven-token.js';
import type { PropertySource } from '../sources/property-source.js';

export interface Profiles {
  readonly active: readonly string[];
  /** In force when none is active. */
  readonly defaults: readonly string[];
}

const VALID_NAME = /^[\p{L}\p{N}](?:[\p{L}\p{N}_.+@-]*[\p{L}\p{N}])?$/u;

/** Reads `spring.profiles.*`: the additional profiles, the included, then the active, each followed by its group. */
export function resolveProfiles(sources: readonly PropertySource[], additional: readonly string[] = []): Profiles {
  const lenient = /^(false|off|no|0)$/i.test(
    findProperty(sources, PropertyName.of('spring.profiles.validate'))?.text.trim() ?? '',
  );
  const namesOf = (items: readonly ListItem[] | undefined): string[] | undefined =>
    items?.map((item) => (lenient ? item.text : validName(item)));
  const read = (key: string, from = sources): string[] | undefined =>
    namesOf(readList(from, `spring.profiles.${key}`, sources));

  const withGroups = (names: readonly string[], found = new Set<string>()): string[] => {
    for (const name of names) {
      if (!found.has(name)) withGroups(read(`group.${name}`) ?? [], found.add(name));
    }
    return [...found];
  };

  const included = sources.flatMap((source) => read('include', [source]) ?? []);
  return {
    active: withGroups([...additional, ...included, ...(read('active') ?? [])]),
    defaults: withGroups(read('default') ?? ['default']),
  };
}

export function profilesInForce({ active, defaults }: Profiles): readonly string[] {
  return active.length > 0 ? active : defaults;
}

function validName({ text, origin }: ListItem): string {
  if (VALID_NAME.test(text)) return text;
  throw new VernalError('VERNAL_BAD_PROFILE_NAME', `'${text}' (${origin}) is not a valid profile name.`, {
    action: startsWithMavenToken(text)
      ? `It is a token for Maven. ${MAVEN_TOKEN_ACTION}`
      : 'Separate profiles with commas. A name has letters and digits, with any of - _ . + @ between them.',
  });
}
