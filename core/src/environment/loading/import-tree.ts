import { type ListItem, readList } from '../lookup/read-list.js';
import { matchesProfiles } from '../profiles/matches-profiles.js';
import type { PropertySource } from '../sources/property-source.js';
import { runsOn } from './cloud-platform.js';
import { type ConfigLocation, type LocationGroup, parseLocationGroup } from './config-location.js';
import { checkDocument, ON_CLOUD_PLATFORM, ON_PROFILE } from './document-rules.js';
import type { LocationResolver } from './location-resolver.js';

/** A document, or one of the locations that loading starts from. Its children are what it imports, highest first. */
interface Node {
  readonly source?: PropertySource;
  readonly folder?: ConfigLocation;
  imports?: readonly LocationGroup[];
  active: boolean;
  children: readonly Node[];
}

export interface ImportContext {
  /** The sources that override every file. */
  readonly above: readonly PropertySource[];
  /** The sources that every file overrides. */
  readonly below: readonly PropertySource[];
}

/**
 * The configuration files, each under the one that imported it. They are loaded in two passes: first those that decide
 * the profiles, then those that depend on them. An import overrides its importer, and the second pass the first.
 */
export class ImportTree {
  readonly #resolver: LocationResolver;
  readonly #context: ImportContext;
  readonly #roots: readonly Node[];
  readonly #loaded = new Set<string>();

  /** `locations` has the lowest precedence first. */
  constructor(resolver: LocationResolver, locations: readonly LocationGroup[], context: ImportContext) {
    this.#resolver = resolver;
    this.#context = context;
    this.#roots = locations.map((group) => ({ imports: [group], active: true, children: [] })).reverse();
  }

  /** Everything that applies so far, highest precedence first. */
  get sources(): PropertySource[] {
    const sourcesOf = (node: Node): PropertySource[] =>
      node.active ? [...node.children.flatMap(sourcesOf), ...(node.source ? [node.source] : [])] : [];
    return [...this.#context.above, ...this.#roots.flatMap(sourcesOf), ...this.#context.below];
  }

  /** One pass: without profiles the first, with them the second. */
  load(profiles?: readonly string[]): void {
    this.#expand(this.#roots, profiles);
  }

  #expand(nodes: readonly Node[], profiles: readonly string[] | undefined): void {
    // Siblings first, so that the placeholders of an import see the whole of its file.
    for (const node of nodes.toReversed()) node.active ||= this.#applies(node, profiles);
    for (const node of nodes.filter(({ active }) => active)) {
      node.imports ??= this.#list(node, 'spring.config.import').map((item) => parseLocationGroup(item, node.folder));
      node.children = [...this.#import(node.imports, profiles), ...node.children];
      this.#expand(node.children, profiles);
    }
  }

  #import(groups: readonly LocationGroup[], profiles: readonly string[] | undefined): Node[] {
    // Not in the first pass: a location counts as found if only a profile's variant of it exists.
    if (profiles) for (const location of groups.flat()) this.#resolver.requireExists(location, profiles);
    const files = groups.flatMap((group) => this.#resolver.resolve(group, profiles ?? []));
    return files.reverse().flatMap((file) => {
      if (this.#loaded.has(file.id)) return [];
      this.#loaded.add(file.id);
      return file.load().map((source) => {
        checkDocument(source, profiles !== undefined);
        return { source, folder: file.folder, active: false, children: [] };
      });
    });
  }

  #applies(node: Node, profiles: readonly string[] | undefined): boolean {
    const platforms = this.#list(node, ON_CLOUD_PLATFORM);
    if (platforms.length > 0 && !platforms.some((platform) => runsOn(platform, this.sources))) return false;
    const expressions = this.#list(node, ON_PROFILE);
    if (expressions.length === 0) return true;
    if (!profiles) return false;
    return expressions.map(({ text, origin }) => matchesProfiles(text, profiles, String(origin))).includes(true);
  }

  #list({ source }: Node, key: string): ListItem[] {
    if (!source) return [];
    const all = { [Symbol.iterator]: () => [...this.sources, source].values() };
    return readList([source], key, all) ?? [];
  }
}
