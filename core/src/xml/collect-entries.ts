import path from 'node:path';
import type { ConditionContext } from '../context/index.js';
import { VernalError } from '../errors/index.js';
import { Resource, ResourceLoader } from '../resources/index.js';
import { readXml } from '../resources/parse-xml.js';
import { addPlaceholderFiles, isPlaceholderConfigurer } from './placeholder-files.js';
import { readTags } from './read-tags.js';
import { resolveAt } from './resolve-at.js';
import { badXml, choice, flag, type Tag } from './tag.js';

/** A top-level element, with what surrounds it. */
export interface Entry {
  readonly tag: Tag;
  /** The `default-*` attributes in force. */
  readonly defaults: Tag;
  /** The files that led to it, its own last. */
  readonly files: readonly Resource[];
}

const filesRead = new WeakMap<object, Set<string>>();

/** The elements in force, in document order, with imports expanded and property files loaded. */
export function collectEntries(locations: readonly string[], place: string, context: ConditionContext): Entry[] {
  const read = filesRead.get(context.registry) ?? new Set();
  filesRead.set(context.registry, read);
  const blank = { name: 'import', attributes: {}, children: [], text: '', place };
  let entries = locations.map((resource): Entry => ({
    tag: { ...blank, attributes: { resource } },
    defaults: blank,
    files: [],
  }));
  const isReady = ({ tag }: Entry): boolean => {
    try {
      for (const text of textsOf(tag)) context.environment.resolvePlaceholders(text);
      return true;
    } catch {
      return false; // a file that is not loaded yet may have the key; if none does, its turn reports it
    }
  };
  for (;;) {
    const waiting = [
      ...entries.filter(({ tag }) => isPlaceholderConfigurer(tag)),
      ...entries.filter(({ tag }) => tag.name === 'import'),
    ];
    const next = waiting.find(isReady) ?? waiting[0];
    if (!next) return entries;
    const isImport = next.tag.name === 'import';
    if (!isImport) addPlaceholderFiles(next.tag, context);
    const expanded = (isImport ? importedFiles(next, context) : []).flatMap((file) => {
      if (read.has(file.path)) return [];
      read.add(file.path);
      return flatten({ tag: readTags(readXml(file)), defaults: blank, files: [...next.files, file] }, context);
    });
    entries = entries.flatMap((entry) => (entry === next ? expanded : entry));
  }
}

function textsOf({ name, attributes, text, children }: Tag): string[] {
  return name === 'props' ? [] : [text, ...Object.values(attributes).map(String), ...children.flatMap(textsOf)];
}

function importedFiles({ tag, files }: Entry, { environment, resourceLoader }: ConditionContext): Resource[] {
  const location = resolveAt(environment, tag, tag.attributes.resource ?? '');
  const from = files.at(-1);
  let found: Resource[];
  if (from && !/^[a-z][a-z*+-]+:/i.test(location)) {
    const beside = new ResourceLoader({ classpath: [path.dirname(from.path)] });
    found = beside
      .getResources(location)
      .map((file) => new Resource(file.path, path.posix.join(path.posix.dirname(from.name), file.name)));
  } else {
    found = resourceLoader.getResources(location);
  }
  if (location.replace('classpath*:', '').includes('*')) return found;
  if (found.length === 0) {
    throw new VernalError('VERNAL_NO_SUCH_RESOURCE', `${tag.place}: there is no XML file at ${location}.`, {
      action: 'Correct the location. The classpath is the resources folder; an <import> is relative to its own file.',
    });
  }
  const again = found.find((file) => files.some((each) => each.path === file.path));
  if (!again) return found;
  const cycle = [...files, again].map(({ name }) => name).join(' -> ');
  throw badXml(tag, `the files import each other: ${cycle}.`, 'Remove one of the imports.');
}

function flatten(entry: Entry, context: ConditionContext): Entry[] {
  const { tag } = entry;
  if (tag.name !== 'beans') return [entry];
  // A space separates profiles, unless it is part of an expression.
  const profiles = (tag.attributes.profile ?? '')
    .split(/[,;]/)
    .flatMap((each) => (/[&|(]/.test(each) ? each : (each.match(/\S+/g) ?? [])));
  if (profiles.length > 0 && !context.environment.acceptsProfiles(...profiles)) return [];
  for (const name of ['default-lazy-init', 'default-merge']) flag(tag, name);
  choice(tag, 'default-autowire', ['no', 'byName', 'byType', 'constructor']);
  const own = Object.entries(tag.attributes).filter(([, value]) => value !== 'default');
  const defaults = { ...tag, attributes: { ...entry.defaults.attributes, ...Object.fromEntries(own) } };
  return tag.children.flatMap((child) => flatten({ ...entry, tag: child, defaults }, context));
}
