import { kebabCase } from '../../text/index.js';
import type { PropertySource } from '../sources/property-source.js';
import { VariablesPropertySource } from '../sources/variables-property-source.js';
import { PropertyName, type Segment, segmentOf } from './property-name.js';

/** A key that lies under a prefix, and the steps that lead from the prefix to it. */
export interface Descendant {
  readonly source: PropertySource;
  readonly key: string;
  readonly rest: readonly Segment[];
}

interface Entry {
  readonly key: string;
  readonly segments: readonly Segment[];
}

interface Node {
  readonly children: Map<string, Node>;
  /** The spellings of this very name. */
  readonly own: Entry[];
  readonly below: Entry[];
}

const indexes = new WeakMap<PropertySource, SourceIndex>();
const newNode = (): Node => ({ children: new Map(), own: [], below: [] });

/** The keys of one source as a tree, in which every spelling of a name leads to the same place. */
export class SourceIndex {
  readonly #source: PropertySource;
  readonly #names: readonly string[];
  readonly #variables: boolean;
  readonly #root = newNode();

  private constructor(source: PropertySource, names: readonly string[]) {
    this.#source = source;
    this.#names = names;
    this.#variables = source instanceof VariablesPropertySource;
    for (const key of names) this.#add(key);
  }

  static of(source: PropertySource): SourceIndex {
    const names = source.getPropertyNames();
    let index = indexes.get(source);
    if (!index || index.#names !== names) indexes.set(source, (index = new SourceIndex(source, names)));
    return index;
  }

  /** The keys that spell a name: kebab case first, then as written. With `literal`, the spelling asked for is first. */
  spellings(name: PropertyName, literal: boolean): string[] {
    const keys = this.#nodes(name).flatMap(({ own }) => own.map(({ key }) => key));
    if (keys.length < 2) return keys;
    const rank = (key: string): number => {
      if (key === name.key && (literal || this.#variables)) return 0;
      if (this.#variables) return key === key.toUpperCase() ? 1 : 2;
      if (key === name.canonical) return key.includes('-') ? 1 : 3;
      return key.includes('-') && key === PropertyName.of(key).canonical ? 2 : 4;
    };
    return keys.sort((a, b) => rank(a) - rank(b));
  }

  descendants(name: PropertyName): Descendant[] {
    return this.#paths(name).flatMap((path) =>
      (this.#nodeAt(path)?.below ?? []).map(({ key, segments }) => ({
        source: this.#source,
        key,
        rest: segments.slice(path.length),
      })),
    );
  }

  #add(key: string): void {
    const segments = this.#variables ? variableSegments(key) : PropertyName.of(key).segments;
    const entry = { key, segments };
    let node = this.#root;
    for (const { id } of segments) {
      node.below.push(entry);
      let child = node.children.get(id);
      if (!child) node.children.set(id, (child = newNode()));
      node = child;
    }
    node.own.push(entry);
  }

  #nodes(name: PropertyName): Node[] {
    return this.#paths(name).flatMap((path) => this.#nodeAt(path) ?? []);
  }

  #nodeAt(path: readonly string[]): Node | undefined {
    let node: Node | undefined = this.#root;
    for (const id of path) if (!(node = node.children.get(id))) break;
    return node;
  }

  /** A variable spells `app.max-size` with all its words joined (APP_MAXSIZE), or with all split (APP_MAX_SIZE). */
  #paths({ segments }: PropertyName): string[][] {
    if (!this.#variables) return [segments.map(({ id }) => id)];
    const joined = segments.map(({ text }) => segmentOf(text).id);
    const split = segments.flatMap(({ text }) => kebabCase(text).split(/[-.]/).filter(Boolean));
    return split.length === joined.length ? [joined] : [joined, split];
  }
}

function variableSegments(key: string): Segment[] {
  // Names such as __PORT belong to tools, and are found only as they are written.
  if (key.startsWith('_')) return [segmentOf(key, true)];
  return key
    .toLowerCase()
    .split(/[_.[\]]/)
    .filter(Boolean)
    .map((word) => segmentOf(word));
}
