import { existsSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { fileURLToPath } from 'node:url';
import { findPackage } from './find-package.js';
import { importModule, resolveModule } from './import-export.js';

/** What the application can import. */
export class Packages {
  readonly #root: string;
  readonly #hidden: readonly string[];

  /** @internal */
  constructor(root: string, hidden: readonly string[] = []) {
    this.#root = root;
    this.#hidden = hidden;
  }

  /** Whether `package`, `package/path` or `package#Export` exists. Only the last form loads the module. */
  async has(reference: string): Promise<boolean> {
    const [specifier = '', exported] = reference.split('#');
    const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? specifier;
    if ([reference, specifier, name].some((each) => this.#hidden.includes(each))) return false;
    if (!isBuiltin(specifier) && !specifier.startsWith('.') && !findPackage(name, this.#root)) return false;
    if (specifier === name && exported === undefined) return true;
    const url = await resolveModule(specifier, this.#root).catch(() => undefined);
    if (url === undefined || (url.startsWith('file:') && !existsSync(fileURLToPath(url)))) return false;
    if (exported === undefined) return true;
    const exports = await importModule(url);
    return Object.hasOwn(exports, exported) || Object.hasOwn(Object(exports.default) as object, exported);
  }
}
