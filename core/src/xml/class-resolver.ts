import { existsSync } from 'node:fs';
import path from 'node:path';
import type { ConfigurationContext } from '../context/index.js';
import { importScanned } from '../context/scanning/import-scanned.js';
import { importExport } from '../discovery/import-export.js';
import { parseProperties } from '../environment/formats/parse-properties.js';
import { didYouMean, VernalError } from '../errors/index.js';
import { classesDeclaredIn } from '../reflection/declaration-site.js';
import { type Class, declaringFile } from '../reflection/index.js';
import type { Entry } from './collect-entries.js';
import { resolveAt } from './resolve-at.js';
import { badXml, type Tag } from './tag.js';

const MANIFEST = 'META-INF/spring.classes';

type Registration = [reference: string, folder: string, place: string];

/** Loads what `./module.js#Export`, `package#Export` and registered Java names stand for. */
export class ClassResolver {
  readonly #context: ConfigurationContext;
  readonly #importingFile: string | undefined;
  #registered: Map<string, Registration> | undefined;

  constructor(context: ConfigurationContext, importing: Class) {
    this.#context = context;
    this.#importingFile = declaringFile(importing);
  }

  async class(written: string, tag: Tag, entry: Entry): Promise<Class> {
    const found = await this.export(written, tag, entry);
    if (typeof found === 'function' && found.prototype) return found as Class;
    throw badXml(tag, `${written} is not a class.`, 'Name an exported class.');
  }

  /** As `export`, but a Java name that is not registered may also be a class in the folder of its package. */
  async exportOrScanned(written: string, tag: Tag, entry: Entry): Promise<unknown> {
    const { environment, root, scanner } = this.#context;
    const name = resolveAt(environment, tag, written).trim();
    const [, folder, simple] = /^(\w[\w.]*)\.([\w$]+)$/.exec(name) ?? [];
    if (folder && !(this.#registered ??= this.#readManifests()).has(name)) {
      for (const basePackages of [folder, path.join(root, 'dist', ...folder.split('.'))]) {
        const found = (await scanner.scan({ basePackages })).filter((type) => type.name === simple);
        if (found.length === 1) return found[0];
      }
    }
    return this.export(name, tag, entry);
  }

  async export(written: string, tag: Tag, { files }: Entry): Promise<unknown> {
    const { environment, root } = this.#context;
    const name = resolveAt(environment, tag, written);
    if (!name.startsWith('.')) {
      return /[#/]/.test(name) ? importExport(name, root, tag.place) : importExport(...this.#registration(name, tag));
    }
    const [module = '', exported] = name.split('#');
    const beside = [this.#importingFile, files.at(-1)?.path].flatMap((file) => (file ? path.dirname(file) : []));
    const tried = [...new Set([root, ...beside].map((folder) => path.resolve(folder, module)))];
    const file = tried.find((each) => existsSync(each));
    if (!file) {
      throw new VernalError(
        'VERNAL_CANNOT_IMPORT',
        `${tag.place}: there is no ${module}. Tried: ${tried.join(', ')}.`,
        {
          action: 'Name the compiled module, as in ./dist/shop.js#Shop, and check that it is built.',
        },
      );
    }
    // The importing module may be waiting for this very context, and cannot then be imported.
    const declared = file === this.#importingFile && classesDeclaredIn(file).find((type) => type.name === exported);
    if (declared) return declared;
    await importScanned([file], root).catch((error: unknown) => {
      if (!(error instanceof VernalError) || error.code !== 'VERNAL_IMPORT_CYCLE') return; // reported below
      throw new VernalError(error.code, `${tag.place}: ${error.message}`, { action: error.action, cause: error });
    });
    return importExport(exported ? `${file}#${exported}` : file, root, tag.place);
  }

  #registration(name: string, { place }: Tag): Registration {
    const registered = (this.#registered ??= this.#readManifests());
    const found = registered.get(name);
    if (found) return [found[0], found[1], `${place} (${found[2]})`];
    const simple = name.split('.').at(-1);
    const namesake = [...registered.keys()].find((each) => each.endsWith(`.${simple}`));
    const hint = didYouMean(namesake ?? name, registered.keys());
    throw new VernalError('VERNAL_UNMAPPED_CLASS', `${place}: no starter registers the class ${name}.${hint}`, {
      action: `Name your own class as ./module.js#Export, install the starter that has this one, or list it in ${MANIFEST}.`,
    });
  }

  #readManifests(): Map<string, Registration> {
    const registered = new Map<string, Registration>();
    for (const { resource, starter } of this.#context.factories.manifests(MANIFEST)) {
      for (const [name, { text, line }] of parseProperties(resource.readText(), resource.name).flatMap((each) => [
        ...each,
      ])) {
        if (!registered.has(name)) registered.set(name, [text.trim(), starter.folder, `${resource.name}:${line}`]);
      }
    }
    return registered;
  }
}
