import { VernalError } from '../../errors/index.js';
import type { ListItem } from '../lookup/read-list.js';
import type { Origin } from '../sources/origin.js';

const SCHEMES = ['file', 'classpath', 'configtree', 'env'] as const;

export interface ConfigLocation {
  readonly scheme: (typeof SCHEMES)[number];
  /** A folder ends in a slash. */
  readonly path: string;
  readonly optional: boolean;
  /** The format given in brackets, as in `settings[.yml]`. */
  readonly extension?: string;
  readonly origin?: Origin;
}

/** Locations that rank as one: each one's profile-specific files override the plain files of them all. */
export type LocationGroup = readonly ConfigLocation[];

/** Reads `a;b;c`. A relative path without a scheme starts at `base`, the folder of the importing file. */
export function parseLocationGroup({ text, origin }: ListItem, base?: ConfigLocation): LocationGroup {
  return text
    .split(';')
    .map((part) => part.trim())
    .filter(Boolean)
    .map((part) => parseLocation(part, origin, base));
}

function parseLocation(text: string, origin: Origin, base: ConfigLocation | undefined): ConfigLocation {
  const [, optional, prefix, written = '', extension] =
    /^(optional:)?(?:([a-z][\w+*-]+):)?(.*?)(?:\[(\.\w+)\])?$/is.exec(text) ?? [];
  const scheme = SCHEMES.find((known) => known === prefix);
  if (prefix && !scheme) {
    throw new VernalError('VERNAL_BAD_CONFIG_LOCATION', `${origin}: configuration cannot be read from '${prefix}:'.`, {
      action: 'Use file:, classpath:, configtree: or env:, or add a PropertySource of your own.',
    });
  }
  const path = written.replaceAll('\\', '/').replace(/^\/\/(?=\/)/, '');
  const relativeTo = scheme || /^(\/|[a-z]:)/i.test(path) ? undefined : base;
  return {
    scheme: scheme ?? relativeTo?.scheme ?? 'file',
    path: (relativeTo?.path ?? '') + path,
    optional: optional !== undefined,
    extension,
    origin,
  };
}
