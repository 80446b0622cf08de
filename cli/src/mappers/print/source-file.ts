import type { ClassModel, MapperModel, Type } from '../model/code.js';
import { fileNameOf } from './class-names.js';
import { bracketed, oneLine, propertyName, WIDTH } from './source-text.js';

export interface Guess {
  /** Relative to the output folder. */
  readonly file: string;
  /** A class, a field or a method. */
  readonly subject: string;
  readonly message: string;
}

export const CORE = '@vernal/core';
const MYBATIS = '@vernal/starter-mybatis';

type Owner = ClassModel | MapperModel;

const folderOf = (owner: Owner): string => ('javaName' in owner ? 'domain' : 'mappers');

/** The file of one class: collects its imports and its guesses while the class is printed. */
export class SourceFile {
  readonly path: string;
  readonly className: string;
  readonly guesses: Guess[] = [];
  readonly #owner: Owner;
  readonly #names: ReadonlyMap<Owner, string>;
  /** By module, then by name: whether the value is needed. Types alone are erased, so a cycle of them is harmless. */
  readonly #imports = new Map<string, Map<string, boolean>>();

  constructor(owner: Owner, names: ReadonlyMap<Owner, string>) {
    this.#owner = owner;
    this.#names = names;
    this.className = names.get(owner) ?? '';
    this.path = `${folderOf(owner)}/${fileNameOf(this.className)}.ts`;
  }

  use(name: string, module = MYBATIS, isValue = true): string {
    const names = this.#imports.get(module) ?? new Map<string, boolean>();
    this.#imports.set(module, names.set(name, isValue || (names.get(name) ?? false)));
    return name;
  }

  useClass(other: Owner, isValue: boolean): string {
    const name = this.#names.get(other) ?? '';
    const folder = folderOf(other) === folderOf(this.#owner) ? '.' : `../${folderOf(other)}`;
    return other === this.#owner ? name : this.use(name, `${folder}/${fileNameOf(name)}.js`, isValue);
  }

  typeText(type: Type): string {
    if (typeof type === 'string') return type.replace(/RowBounds|RawSql/, (name) => this.use(name, MYBATIS, false));
    if (type.kind === 'class') return this.useClass(type.model, false);
    if (type.kind === 'object') {
      const members = type.members.map(
        (it) => `${propertyName(it.name)}${it.isOptional ? '?' : ''}: ${this.typeText(it.type)}`,
      );
      return bracketed('{', members, '}', WIDTH - 40, ';');
    }
    const of = this.typeText(type.of);
    if (type.kind === 'array') return typeof type.of === 'string' && of.includes('|') ? `(${of})[]` : `${of}[]`;
    return type.kind === 'set' ? `Set<${of}>` : `Record<string, ${of}>`;
  }

  /** Lists a guess, and gives the comment that marks it. */
  guess(subject: string, message: string): string {
    this.guesses.push({ file: this.path, subject, message });
    return `// Guess: ${oneLine(message)}.`;
  }

  text(body: string): string {
    const order = (module: string) => (module.startsWith('@') ? ` ${module}` : module);
    const imports = [...this.#imports]
      .sort(([a], [b]) => (order(a) < order(b) ? -1 : 1))
      .map(([module, names]) => {
        const hasValue = [...names.values()].includes(true);
        const items = [...names]
          .sort(([a], [b]) => a.localeCompare(b, 'en'))
          .map(([name, isValue]) => (hasValue && !isValue ? `type ${name}` : name));
        return `${bracketed(hasValue ? 'import {' : 'import type {', items, `} from '${module}';`, WIDTH)}\n`;
      });
    return `${imports.join('')}${imports.length > 0 ? '\n' : ''}${body}\n`;
  }
}
