import { type AbstractClass, didYouMean, isClass, messageOf, type Resource } from '@vernal/core/support';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { MybatisError } from '../model/mybatis-error.js';
import { errorAt } from '../model/place.js';
import type { ElementReader } from '../parse/element-reader.js';
import type { ConfigFile } from './config-file.js';

/** The application's classes in the folder of a Java package. */
export type PackageScan = (name: string) => Promise<readonly AbstractClass[]>;

/** Finds the classes that a config file names: as `./module.js#Export`, by an alias, or by a Java name that is mapped. */
export class ClassFinder {
  readonly #file: ConfigFile;
  readonly #mapped: ReadonlyMap<string, AbstractClass>;
  readonly #scan: PackageScan | undefined;
  readonly #aliases = new Map<string, string>();

  constructor(file: ConfigFile, mapped: Readonly<Record<string, AbstractClass>> = {}, scan?: PackageScan) {
    this.#scan = scan;
    this.#file = file;
    this.#mapped = new Map(Object.entries(mapped));
    for (const reader of file.entries('typeAliases', 'typeAlias', 'package')) {
      const alias = reader.optional('alias');
      if (alias) this.#aliases.set(alias.toLowerCase(), reader.required('type'));
    }
  }

  /** The name that an attribute gives, or that its alias stands for. */
  nameIn(reader: ElementReader, attribute: string): string {
    const written = reader.required(attribute);
    return this.#aliases.get(written.toLowerCase()) ?? written;
  }

  /** Nothing, for a Java name that is not mapped. */
  async find(reader: ElementReader, attribute: string): Promise<AbstractClass | undefined> {
    const name = this.nameIn(reader, attribute);
    if (this.#mapped.has(name) || !/[#/]/.test(name)) return this.#mapped.get(name);
    const [module = '', exported = 'default'] = name.split('#');
    const exports = await load(path.resolve(this.#file.loader.cwd, module), reader);
    const type = exports[exported];
    if (isClass(type)) return type;
    const message = `${module} exports no class '${exported}'.${didYouMean(exported, Object.keys(exports))}`;
    throw errorAt(reader.place, 'VERNAL_UNMAPPED_CLASS', message, 'Export the class, or correct its name.');
  }

  async instantiate<T extends object>(reader: ElementReader, attribute: string, args: unknown[] = []): Promise<T> {
    const type = await this.find(reader, attribute);
    if (!type) throw this.unmapped(reader, this.nameIn(reader, attribute));
    return Reflect.construct(type, args) as T;
  }

  unmapped({ place, element }: ElementReader, name: string): MybatisError {
    return errorAt(
      place,
      'VERNAL_UNMAPPED_CLASS',
      `<${element.name}> names '${name}', for which there is no JavaScript class.${didYouMean(name, this.#mapped.keys())}`,
      "Name yours as './module.js#Export' (a package as './folder'), map the Java name in the builder's classes, or remove the element.",
    );
  }

  /** The mapped classes whose Java names are in a `<package>`, and those that its folder exports. */
  async inPackage(reader: ElementReader): Promise<AbstractClass[]> {
    const packageName = reader.required('name');
    const prefix = `${packageName}.`;
    const found = [...this.#mapped].flatMap(([name, type]) => (name.startsWith(prefix) ? type : []));
    if (this.#scan && !packageName.includes('/')) found.push(...(await this.#scan(packageName)));
    for (const { path: file, name } of this.filesIn(reader, '*.{js,mjs}')) {
      // The main module is waiting for this, so importing it would never end.
      if (file === process.argv[1] || /\.(test|spec)\.m?js$|node_modules\//.test(name)) continue;
      found.push(...Object.values(await load(file, reader)).filter(isClass));
    }
    return [...new Set(found)];
  }

  filesIn(reader: ElementReader, pattern: string): Resource[] {
    const name = reader.required('name');
    const folder = name.includes('/') ? `file:${name.replace(/\/$/, '')}` : `classpath*:${name.replaceAll('.', '/')}`;
    return this.#file.loader.getResources(`${folder}/**/${pattern}`);
  }
}

async function load(file: string, { place }: ElementReader): Promise<Record<string, unknown>> {
  try {
    return (await import(pathToFileURL(file).href)) as Record<string, unknown>;
  } catch (cause) {
    const message = `${file} cannot be loaded: ${messageOf(cause)}`;
    throw errorAt(
      place,
      'VERNAL_CANNOT_IMPORT',
      message,
      'Name a compiled module, relative to the config file.',
      cause,
    );
  }
}
