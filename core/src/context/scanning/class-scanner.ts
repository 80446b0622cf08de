import { realpathSync } from 'node:fs';
import path from 'node:path';
import type { Environment } from '../../environment/index.js';
import { VernalError } from '../../errors/index.js';
import { classesDeclaredIn } from '../../reflection/declaration-site.js';
import { type AbstractClass, type Class, declaringFile, isClass } from '../../reflection/index.js';
import { findPackageFiles } from './find-package-files.js';
import { importScanned } from './import-scanned.js';

const PRESERVES_SYMLINKS =
  process.env.NODE_PRESERVE_SYMLINKS === '1' ||
  [...process.execArgv, ...(process.env.NODE_OPTIONS?.split(/\s+/) ?? [])].includes('--preserve-symlinks');

export interface ScanRequest {
  /** Folders, written with dots or slashes. A list in one text and `${…}` placeholders work. */
  readonly basePackages?: string | readonly string[] | undefined;
  /** The folders of these decorated classes. */
  readonly basePackageClasses?: readonly AbstractClass[] | undefined;
  /** The decorated class that the names are relative to, and whose folder is the default. Else, the main class. */
  readonly from?: AbstractClass | undefined;
  readonly excludeFiles?: readonly RegExp[] | undefined;
}

export interface ScanSettings {
  /** Loads a file in place of Node, for a tool that transforms modules itself. */
  readonly importModule?: ((file: string) => Promise<object>) | undefined;
  /** Files never to import. If something else has loaded one, its decorated classes are still found. */
  readonly skipImport?: ((file: string) => boolean) | undefined;
}

/**
 * Finds the classes in folders: the decorated ones and the exported ones. Inject it, or use the one that a registrar
 * is given to write your own `@XxxScan`.
 *
 * @example
 * const jobs = (await scanner.scan({ from: importing })).filter((type) => Job.valuesOn(type).length > 0);
 */
export class ClassScanner {
  readonly #environment: Environment;
  readonly #root: string;
  /** The main class's first. They are being evaluated, so importing them would hang under top-level await. */
  readonly #entryFiles: () => readonly string[];
  readonly #settings: () => ScanSettings;
  readonly #classes = new Map<string, Class[]>();

  constructor(
    environment: Environment,
    root: string,
    entryFiles: () => readonly string[],
    settings: () => ScanSettings,
  ) {
    this.#settings = settings;
    this.#environment = environment;
    this.#root = root;
    this.#entryFiles = entryFiles;
  }

  /** Sorted by file, then as written. */
  async scan(request: ScanRequest = {}): Promise<Class[]> {
    const files = this.#filesOf(request);
    const entryFiles = new Set(this.#entryFiles());
    const { importModule, skipImport } = this.#settings();
    const unread = files.filter((file) => !this.#classes.has(file) && !entryFiles.has(file) && !skipImport?.(file));
    const exported = await importScanned(unread, this.#root, importModule);
    // A decorated class belongs to the file that declares it, not to one that exports it again.
    unread.forEach((file, index) =>
      this.#classes.set(
        file,
        (exported[index] ?? []).filter(isClass).filter((type) => !declaringFile(type)),
      ),
    );
    return [
      ...new Set(
        files.flatMap((file) => [...(classesDeclaredIn(file) as Class[]), ...(this.#classes.get(file) ?? [])]),
      ),
    ];
  }

  /** @internal */
  namesWithoutModules({ basePackages = [], from }: ScanRequest): string[] {
    return this.#namesIn(basePackages).filter((name) => findPackageFiles(name, this.#anchorOf(from)).length === 0);
  }

  #namesIn(basePackages: string | readonly string[]): string[] {
    const split = (text: string) =>
      path.isAbsolute(text) ? text : (this.#environment.resolvePlaceholders(text).match(/[^,;\s]+/g) ?? []);
    return [basePackages].flat().flatMap(split);
  }

  #anchorOf(from: AbstractClass | undefined): string {
    return from ? fileOf(from) : (this.#entryFiles()[0] ?? path.join(this.#root, 'index.js'));
  }

  #filesOf({ basePackages = [], basePackageClasses = [], from, excludeFiles = [] }: ScanRequest): string[] {
    const anchor = this.#anchorOf(from);
    const folders = [...this.#namesIn(basePackages), ...basePackageClasses.map((type) => path.dirname(fileOf(type)))];
    const files = (folders.length > 0 ? folders : ['.']).flatMap((name) => findPackageFiles(name, anchor));
    const included = files.filter(
      (file) => !excludeFiles.some((pattern) => file.replaceAll(path.sep, '/').search(pattern) >= 0),
    );
    // Node knows a module by its real path, unless it runs with --preserve-symlinks.
    return [...new Set(included.map((file) => (PRESERVES_SYMLINKS ? file : realpathSync(file))))];
  }
}

function fileOf(type: AbstractClass): string {
  const file = declaringFile(type);
  if (file) return file;
  throw new VernalError(
    'VERNAL_UNKNOWN_FOLDER',
    `The folder of ${type.name} is not known, because the class has no decorator.`,
    {
      action: 'Name a decorated class, or name the folder in basePackages.',
    },
  );
}
