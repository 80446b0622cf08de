import { readProperties, type Resource, ResourceLoader, VernalError } from '@vernal/core/support';
import path from 'node:path';
import { errorAt } from '../model/place.js';
import { ElementReader } from '../parse/element-reader.js';
import { parseDocument } from '../parse/parse-document.js';
import { CONFIG_GRAMMAR, SECTIONS } from './config-grammar.js';

type Section = (typeof SECTIONS)[number];

/** A mybatis-config.xml with its properties filled in. Reading it loads no class and opens no database. */
export class ConfigFile {
  readonly resource: Resource;
  /** The caller's classpath, and then the file's own folder. */
  readonly loader: ResourceLoader;
  readonly variables: Record<string, string>;
  readonly #sections = new Map<string, ElementReader>();

  /** `properties` win over those of a properties file, and those over `<property>`. */
  constructor(resource: Resource, { classpath }: ResourceLoader, properties: Readonly<Record<string, string>> = {}) {
    const folder = path.dirname(resource.path);
    this.resource = resource;
    this.loader = new ResourceLoader({ classpath: [...new Set([...classpath, folder])], cwd: folder });
    this.variables = { ...properties };
    const element = parseDocument(resource.readBytes(), resource.name);
    const root = new ElementReader(element, { namespace: '', variables: this.variables, grammar: CONFIG_GRAMMAR });
    if (element.name !== 'configuration') {
      throw root.error(`the root element is <${element.name}>, not <configuration>.`, 'Give a mybatis-config.xml.');
    }
    for (const section of root.checkAttributes().children(SECTIONS)) {
      const { name } = section.element;
      if (this.#sections.has(name)) throw section.error(`there is a second <${name}>.`, 'Merge the two.');
      this.#sections.set(name, section);
    }
    const declared = this.section('properties');
    if (declared) Object.assign(this.variables, declared.properties(), this.#loadProperties(declared), properties);
  }

  section(name: Section): ElementReader | undefined {
    return this.#sections.get(name);
  }

  /** The children of a section, which may be absent. */
  entries(name: Section, ...allowed: string[]): ElementReader[] {
    return this.section(name)?.children(allowed) ?? [];
  }

  /** The file that an element's `resource` or `url` names. */
  fileOf(reader: ElementReader): Resource | undefined {
    const resource = reader.optional('resource');
    const url = reader.optional('url');
    if (resource && url) throw reader.error(`<${reader.element.name}> has both resource and url.`, 'Remove one.');
    if (url && !/^file:(?!\/\/(?!\/|localhost\/))/.test(url)) {
      throw reader.error(
        'the url is not that of a local file, and nothing is fetched.',
        'Use a file: URL, or resource.',
      );
    }
    const location = resource ?? url?.replace(/^file:\/(?!\/)/, 'file:///');
    if (location === undefined) return undefined;
    const file = placed(reader, () => this.loader.getResource(location));
    if (file.exists()) return file;
    const where = resource ? ` in ${this.loader.classpath.join(' or ')}` : '';
    throw errorAt(
      reader.place,
      'VERNAL_NO_SUCH_RESOURCE',
      `there is no ${file.name}${where}.`,
      'Create the file, or correct the location.',
    );
  }

  #loadProperties(reader: ElementReader): Record<string, string> {
    const file = this.fileOf(reader);
    return file ? readProperties(file) : {};
  }
}

/** Puts an element's place before a message that has none. */
export function placed<T>({ place }: ElementReader, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof VernalError ? errorAt(place, error.code, error.message, error.action ?? '') : error;
  }
}
