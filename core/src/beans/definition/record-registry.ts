import { didYouMean, VernalError } from '../../errors/index.js';
import { NoSuchBeanError } from '../contracts/bean-errors.js';
import type { BeanType } from '../contracts/token.js';
import type { BeanDefinition } from './bean-definition.js';
import type { BeanDefinitionRegistry } from './bean-definition-registry.js';
import { BeanRecord } from './bean-record.js';
import { mergeWithParents } from './merge-definitions.js';
import { type IndexKey, TypeIndex } from './type-index.js';

export class RecordRegistry implements BeanDefinitionRegistry {
  readonly parent: RecordRegistry | undefined;
  /** Called whenever a lookup might give another answer. */
  readonly onChange: () => void;
  readonly #allowOverriding: boolean;
  readonly #records = new Map<string, BeanRecord>();
  readonly #aliases = new Map<string, string>();
  readonly #index = new TypeIndex();
  /** Not yet indexed, or changed since. */
  readonly #stale = new Set<BeanRecord>();
  /** Their definitions were handed out, and may be changed at any time. */
  readonly #borrowed = new Set<BeanRecord>();
  readonly #children = new Set<BeanRecord>();
  /** The names that definitions inherit from: only a change to one of them concerns the children. */
  readonly #inherited = new Set<string>();
  #areChildrenStale = false;
  #sequence = 0;

  constructor(parent: RecordRegistry | undefined, allowOverriding: boolean, onChange: () => void) {
    this.onChange = onChange;
    this.parent = parent;
    this.#allowOverriding = allowOverriding;
  }

  registerBeanDefinition(name: string, definition: BeanDefinition): void {
    if (!name || name.startsWith('&')) {
      throw new VernalError('VERNAL_BAD_BEAN_DEFINITION', `'${name}' cannot be the name of a bean.`, {
        action: 'Choose a name that is not empty and does not start with &.',
      });
    }
    const record = new BeanRecord(name, definition, this, this.#sequence++);
    this.#vacate(name, () => record.describe());
    this.#records.set(name, record);
    this.#markStale(record);
  }

  removeBeanDefinition(name: string): void {
    const record = this.#require(name);
    this.#index.remove(record);
    for (const set of [this.#stale, this.#borrowed, this.#children]) set.delete(record);
    this.#records.delete(record.name);
    this.#noteChange(record.name);
  }

  getBeanDefinition(name: string): BeanDefinition {
    const record = this.#require(name);
    this.#borrowed.add(record);
    this.#markStale(record);
    return record.declared;
  }

  containsBeanDefinition(name: string): boolean {
    return this.#records.has(name);
  }

  getBeanDefinitionNames(): string[] {
    return [...this.#records.keys()];
  }

  registerAlias(name: string, alias: string): void {
    if (alias === name || this.#aliases.get(alias) === name) return;
    for (let link: string | undefined = name; link !== undefined; link = this.#aliases.get(link)) {
      if (link !== alias) continue;
      throw new VernalError('VERNAL_BAD_BEAN_DEFINITION', `'${alias}' and '${name}' are aliases of each other.`, {
        action: 'Remove one of the aliases.',
      });
    }
    this.#vacate(alias, () => `an alias of '${name}'`);
    this.#aliases.set(alias, name);
    this.#noteChange(alias);
  }

  getAliases(name: string): string[] {
    return [...this.#aliases.keys()].filter(
      (alias) => alias !== name && this.#canonical(alias) === this.#canonical(name),
    );
  }

  getBeanNamesForType(type: BeanType): string[] {
    return this.findByType(type).map(({ name }) => name);
  }

  containsBean(typeOrName: BeanType | string): boolean {
    return typeof typeOrName === 'string'
      ? this.find(typeOrName) !== undefined
      : this.findByType(typeOrName).length > 0;
  }

  hasSingleCandidate(type: BeanType): boolean {
    const records = this.findByType(type).filter(({ definition }) => definition.autowireCandidate !== false);
    return records.length === 1 || records.filter(({ definition }) => definition.primary).length === 1;
  }

  find(name: string): BeanRecord | undefined {
    if (name.startsWith('&')) return this.find(name.slice(1))?.factory;
    this.#reindex();
    const canonical = this.#canonical(name);
    return this.#records.get(canonical) ?? this.parent?.find(canonical);
  }

  findByType(type: BeanType): readonly BeanRecord[] {
    return this.#findIndexed(type);
  }

  findByLabel(qualifier: string): readonly BeanRecord[] {
    return this.#findIndexed(qualifier);
  }

  #findIndexed(key: IndexKey): readonly BeanRecord[] {
    this.#reindex();
    const own = this.#index.get(key);
    if (!this.parent) return own;
    return [...own, ...this.parent.#findIndexed(key).filter(({ name }) => !this.#records.has(name.replace('&', '')))];
  }

  /** This context's own records, in the order of registration. */
  records(): BeanRecord[] {
    this.#reindex();
    return [...this.#records.values()];
  }

  /** A record that is not registered, for an inner bean. */
  detached(name: string, definition: BeanDefinition): BeanRecord {
    const record = new BeanRecord(name, definition, this, this.#sequence);
    record.define(this.#merge(record) ?? definition);
    return record;
  }

  /** Takes in whatever was done to the definitions that were handed out. */
  adoptChanges(): void {
    for (const record of this.#borrowed) this.#markStale(record);
  }

  #markStale(record: BeanRecord): void {
    this.#stale.add(record);
    this.#noteChange(record.name);
  }

  #noteChange(name: string): void {
    if (this.#inherited.has(name)) this.#areChildrenStale = true;
    this.onChange();
  }

  #reindex(): void {
    if (this.#areChildrenStale) for (const child of this.#children) this.#stale.add(child);
    this.#areChildrenStale = false;
    if (this.#stale.size === 0) return;
    for (const record of this.#stale) {
      this.#stale.delete(record);
      if (record.declared.parent !== undefined) this.#children.add(record);
      record.define(this.#merge(record) ?? record.declared);
      this.#index.update(record);
    }
  }

  #merge({ name, declared }: BeanRecord): BeanDefinition | undefined {
    if (declared.parent === undefined) return declared;
    return mergeWithParents(name, declared, (parent, child) => {
      const canonical = this.#canonical(parent);
      this.#inherited.add(parent).add(canonical);
      // A definition that names itself as its parent means its namesake in the parent context.
      const own = this.parent && canonical === this.#canonical(child) ? undefined : this.#records.get(canonical);
      return own?.declared ?? this.parent?.find(canonical)?.definition;
    });
  }

  #canonical(name: string): string {
    let current = name;
    for (let next = this.#aliases.get(current); next !== undefined; next = this.#aliases.get(current)) current = next;
    return current;
  }

  #require(name: string): BeanRecord {
    const record = this.#records.get(this.#canonical(name));
    if (record) return record;
    const message = `No bean is defined as '${name}'.${didYouMean(name, this.#records.keys())}`;
    throw new NoSuchBeanError(name, message, 'Correct the name, or register the definition first.');
  }

  #vacate(name: string, describeNewcomer: () => string): void {
    const holder = this.#records.get(name);
    const aliased = this.#aliases.get(name);
    if (!holder && aliased === undefined) return;
    if (!this.#allowOverriding) {
      const first = holder?.describe() ?? `an alias of '${aliased}'`;
      throw new VernalError(
        'VERNAL_DUPLICATE_BEAN',
        `The name '${name}' is given to ${first} and to ${describeNewcomer()}.`,
        {
          action: 'Rename one of them, or set spring.main.allow-bean-definition-overriding=true to keep the later one.',
        },
      );
    }
    if (holder) this.removeBeanDefinition(name);
    else this.#aliases.delete(name);
  }
}
