import type { Alias, Document, LineCounter, Node, Scalar, YAMLMap } from 'yaml';
import { VernalError } from '../../errors/index.js';
import { lazyRequire } from '../../reflection/lazy-require.js';
import { joinKey } from '../sources/join-key.js';
import { LIMITS } from '../sources/limits.js';
import { MAVEN_TOKEN_ACTION, startsWithMavenToken } from '../sources/maven-token.js';
import { checkYamlSize } from './check-yaml-size.js';
import type { ParsedDocument } from './parsed-document.js';
import { type YamlProblem, yamlProblem } from './yaml-problems.js';

const yaml = lazyRequire<typeof import('yaml')>('yaml');

const NULL = /^(?:~|null|Null|NULL|)$/;
const CLOSERS: Readonly<Record<string, string>> = { '"': '"', "'": "'", '[': ']', '{': '}' };
const STANDARD_TAG = 'tag:yaml.org,2002:';

type Member = { readonly key: Node; readonly value: unknown };

/** Flattens each document. A scalar keeps its text, so that `0123`, `1.10` and `NO` reach their target unharmed. */
export function parseYaml(text: string, file: string): ParsedDocument[] {
  checkYamlSize(text, file);
  const lineCounter = new (yaml().LineCounter)();
  // The parser's check for duplicate keys takes quadratic time.
  const options = { schema: 'failsafe', lineCounter, prettyErrors: false, uniqueKeys: false, resolveKnownTags: false };
  const flattener = new Flattener(file, lineCounter);
  const documents = withoutStacks(() => yaml().parseAllDocuments(text, options));
  return documents.map((document) => flattener.flatten(document, text));
}

/** The parser makes an Error of every slip, and a file may have a few hundred thousand. */
function withoutStacks<T>(parse: () => T): T {
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    return parse();
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

class Flattener {
  readonly #file: string;
  readonly #lines: LineCounter;
  readonly #targets = new Map<Alias, Node>();
  #result: ParsedDocument = new Map();
  #steps = 0;

  constructor(file: string, lines: LineCounter) {
    this.#file = file;
    this.#lines = lines;
  }

  flatten(document: Document, text: string): ParsedDocument {
    const [error] = document.errors;
    if (error?.code === 'RESOURCE_EXHAUSTION') throw this.#tooDeep(error.pos[0]);
    if (error && startsWithMavenToken(text.slice(error.pos[0]))) {
      throw this.#malformed(error.pos[0], ['a value is a token for Maven', MAVEN_TOKEN_ACTION]);
    }
    if (error) throw this.#malformed(unclosedAt(document, text, error.pos[0]) ?? error.pos[0], yamlProblem(error.code));
    this.#result = new Map();
    const root = document.contents;
    if (!root || (yaml().isScalar(root) && textOf(root) === '')) return this.#result;
    if (!yaml().isMap(root)) {
      throw this.#malformed(root, ['it does not consist of keys and values', 'Write each property as "key: value".']);
    }
    this.#linkAliases(root, new Map(), 0);
    this.#add('', root, root, 0);
    return this.#result;
  }

  #linkAliases(node: unknown, anchors: Map<string, Node>, depth: number): void {
    const { isAlias, isCollection, isNode, isPair } = yaml();
    if (isPair(node)) [node.key, node.value].forEach((part) => this.#linkAliases(part, anchors, depth));
    if (!isNode(node)) return;
    if (depth > LIMITS.nesting) throw this.#tooDeep(node);
    if (node.tag && !node.tag.startsWith(STANDARD_TAG)) throw this.#malformed(node, yamlProblem('TAG_RESOLVE_FAILED'));
    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (!target)
        throw this.#malformed(node, ['an alias (*) names no anchor', 'Define the anchor, or quote the value.']);
      this.#targets.set(node, target);
    } else if (node.anchor) {
      anchors.set(node.anchor, node);
    }
    if (isCollection(node)) for (const item of node.items) this.#linkAliases(item, anchors, depth + 1);
  }

  /** `place` is the node whose line is the value's origin: its key, or the value itself in a list. */
  #add(key: string, written: unknown, place: Node, depth: number): void {
    const { isMap, isNode, isScalar, isSeq } = yaml();
    const node = this.#follow(written, place, depth);
    if (isMap(node)) {
      for (const [name, member] of this.#members(node, depth)) {
        this.#add(joinKey(key, name), member.value, member.key, depth + 1);
      }
    } else if (isSeq(node) && node.items.length > 0) {
      node.items.forEach((item, index) => this.#add(`${key}[${index}]`, item, isNode(item) ? item : place, depth + 1));
    } else {
      this.#result.set(key, { text: isScalar(node) ? textOf(node) : '', line: this.#lineOf(place) });
    }
  }

  /** A mapping's own keys win over those merged in with `<<`, and an earlier merge wins over a later. */
  #members(map: YAMLMap, depth: number): Map<string, Member> {
    const members = new Map<string, Member>();
    const own = new Set<string>();
    for (const pair of map.items) {
      const key = this.#follow(pair.key, map, depth);
      if (!yaml().isScalar(key)) {
        const action = 'Put a key in brackets in quotes, as in "[/api/**]", and likewise a value that starts with {.';
        throw this.#malformed(yaml().isNode(key) ? key : map, ['a key is a list or a mapping', action]);
      }
      const name = key.source ?? String(key.value);
      if (name === '<<' && key.type === 'PLAIN') {
        for (const [merged, member] of this.#merged(pair.value, key, depth + 1)) {
          if (!members.has(merged)) members.set(merged, member);
        }
      } else {
        if (own.has(name)) throw this.#malformed(key, [`the key '${name}' appears twice`, 'Merge the two into one.']);
        own.add(name);
        members.set(name, { key, value: pair.value });
      }
    }
    return members;
  }

  #merged(written: unknown, place: Node, depth: number): [string, Member][] {
    const node = this.#follow(written, place, depth);
    if (yaml().isMap(node)) return [...this.#members(node, depth)];
    if (yaml().isSeq(node)) return node.items.flatMap((item) => this.#merged(item, place, depth + 1));
    throw this.#malformed(place, ['<< merges something that is not a mapping', 'Give it an alias of a mapping.']);
  }

  #follow(node: unknown, place: Node, depth: number): unknown {
    if (depth > LIMITS.nesting) throw this.#tooDeep(place);
    // A key and its value take a step each.
    if (++this.#steps > 2 * LIMITS.values) {
      throw new VernalError(
        'VERNAL_CONFIG_TOO_LARGE',
        `${this.#file}:${this.#lineOf(place)}: the file expands beyond the limit of ${LIMITS.values} keys.`,
        { action: 'Use fewer aliases of aliases, or split the file.' },
      );
    }
    return yaml().isAlias(node) ? this.#targets.get(node) : node;
  }

  #lineOf(place: Node | number): number {
    return this.#lines.linePos(typeof place === 'number' ? place : (place.range?.[0] ?? 0)).line;
  }

  #tooDeep(place: Node | number): VernalError {
    return new VernalError(
      'VERNAL_NESTING_TOO_DEEP',
      `${this.#file}:${this.#lineOf(place)}: values are nested more than ${LIMITS.nesting} levels deep.`,
      { action: 'Flatten them, and check that no alias stands inside its own anchor.' },
    );
  }

  #malformed(place: Node | number, [description, action]: YamlProblem): VernalError {
    const message = `${this.#file}:${this.#lineOf(place)}: the YAML is malformed: ${description}.`;
    return new VernalError('VERNAL_BAD_YAML', message, { action });
  }
}

/** The quote or bracket that is still open at an error: the parser reports where it gave up, often lines later. */
function unclosedAt(document: Document, text: string, offset: number): Node | undefined {
  let unclosed: Node | undefined;
  yaml().visit(document, {
    Value(_, node, ancestors) {
      const [start = 0, end = 0] = node.range ?? [];
      // A pair counts as an ancestor too.
      if (start > offset || ancestors.length > 2 * LIMITS.nesting) return yaml().visit.SKIP;
      const closer = yaml().isScalar(node) || node.flow ? CLOSERS[text.charAt(start)] : undefined;
      if (
        closer &&
        !text
          .slice(start + 1, end)
          .trimEnd()
          .endsWith(closer)
      )
        unclosed = node;
      return undefined;
    },
  });
  return unclosed;
}

function textOf(scalar: Scalar): string {
  const text = scalar.source ?? String(scalar.value ?? '');
  return scalar.type === 'PLAIN' && scalar.tag !== `${STANDARD_TAG}str` && NULL.test(text) ? '' : text;
}
