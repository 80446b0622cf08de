import { readFileSync } from 'node:fs';
import { decodeText, parseXml, VernalError, type XmlElement } from '@vernal/core/support';
import { inspectMappers, MybatisConfiguration } from '@vernal/starter-mybatis';
import type { Finding } from '../model/code.js';
import { descendantsOf, MapperFiles } from './mapper-files.js';

/** What a mybatis-config.xml or an application.yml beside the mappers says of results. */
export interface Settings {
  /** Unset where no file tells. */
  mapsUnderscores?: boolean;
  mapsJoins?: boolean;
  /** By alias in lower case. */
  readonly aliases: Map<string, string>;
}

export interface XmlSources {
  readonly files: MapperFiles;
  readonly settings: Settings;
  readonly problems: Finding[];
  /** A mapper file could not be read at all. */
  readonly isIncomplete: boolean;
}

export function readXmlSources(paths: readonly string[]): XmlSources {
  const files = new MapperFiles();
  const settings: Settings = { aliases: new Map() };
  const sources = new Map<string, Buffer>();
  let isIncomplete = false;
  for (const file of paths) {
    if (/\.(ya?ml|properties)$/.test(file)) readSettings(readFileSync(file, 'latin1'), settings);
    if (!/\.xml$/i.test(file)) continue;
    const bytes = readFileSync(file);
    const root = parse(bytes, file);
    if (root?.name === 'configuration') readConfiguration(root, settings);
    if (root ? root.name !== 'mapper' : !looksLikeMapper(bytes, file)) continue;
    sources.set(file, bytes);
    if (root?.attributes.namespace) files.add(root);
    else isIncomplete = true;
  }
  return { files, settings, problems: findProblems(sources, files), isIncomplete };
}

function looksLikeMapper(bytes: Buffer, file: string): boolean {
  return (
    /<(!DOCTYPE\s+)?mapper\b/.test(bytes.toString('latin1').replaceAll('\0', '')) || /(Mapper|Dao)\.xml$/.test(file)
  );
}

/** `findProblems` says why a file gives nothing. */
function parse(bytes: Buffer, file: string): XmlElement | undefined {
  const withEntities = () => {
    // The engine refuses entities that are external, circular or too large.
    new MybatisConfiguration().addMapperXml(bytes, file);
    return parseXml(writeOutEntities(decodeText(bytes, file)), file);
  };
  return attempt(() => parseXml(bytes, file)) ?? attempt(withEntities);
}

function writeOutEntities(document: string): string {
  const body = document.replace(/<!--[^]*?-->/g, (comment) => comment.replace(/[^\n]/g, ''));
  const declarations = [...body.matchAll(/<!ENTITY\s+(\S+)\s+(["'])([^]*?)\2/g)].reverse();
  const entities = new Map(declarations.map(([, name, , text = '']) => [name, text.replaceAll('\n', ' ')]));
  const expand = (text: string): string =>
    text.replace(/<!\[CDATA\[[^]*?\]\]>|<!ENTITY\s+\S+\s+(["'])[^]*?\1|&([^\s#&;]+);/g, (whole, _, name?: string) =>
      entities.has(name) ? expand(entities.get(name) ?? '') : whole,
    );
  return expand(body);
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof VernalError) return undefined;
    throw error;
  }
}

function readSettings(text: string, settings: Settings): void {
  if (/^[^#\n]*map-?underscore-?to-?camel-?case\s*[:=]\s*["']?true/im.test(text)) settings.mapsUnderscores = true;
  if (/^[^#\n]*auto-?mapping-?behavior\s*[:=]\s*["']?full/im.test(text)) settings.mapsJoins = true;
}

function readConfiguration(root: XmlElement, settings: Settings): void {
  for (const { name, attributes } of descendantsOf(root)) {
    if (name === 'settings') settings.mapsUnderscores ??= false;
    if (name === 'setting') readSettings(`${attributes.name}=${attributes.value}`, settings);
    if (name === 'typeAlias' && attributes.alias && attributes.type) {
      settings.aliases.set(attributes.alias.toLowerCase(), attributes.type);
    }
  }
}

/** What start-up would report, on each database that the files name. */
function findProblems(sources: ReadonlyMap<string, Buffer>, files: MapperFiles): Finding[] {
  const databaseIds = new Set(files.roots.flatMap(descendantsOf).flatMap((it) => it.attributes.databaseId ?? []));
  const problems = new Map<string, Finding>();
  for (const databaseId of databaseIds.size > 0 ? databaseIds : [undefined]) {
    const configuration = new MybatisConfiguration({ databaseId });
    for (const [file, bytes] of sources) attempt(() => configuration.addMapperXml(bytes, file));
    for (const { code, message, action } of inspectMappers(configuration).problems) {
      problems.set(message, { code, message, action: action ?? '' });
    }
  }
  return [...problems.values()];
}
