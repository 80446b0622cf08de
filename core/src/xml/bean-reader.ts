import { type BeanDefinition, BeanReference, type BeanType, InnerBean, TextValue } from '../beans/index.js';
import { componentDefinition } from '../context/configuration/annotated-definitions.js';
import type { Environment } from '../environment/index.js';
import type { ClassResolver } from './class-resolver.js';
import type { Entry } from './collect-entries.js';
import type { DraftArgument, Drafts } from './draft.js';
import { resolveAt } from './resolve-at.js';
import { badXml, childrenNamed, choice, flag, type Tag, unknown, words } from './tag.js';

const AUTOWIRE = ['no', 'byName', 'byType', 'constructor'] as const;
const SIMPLE_TYPES: readonly [RegExp, unknown][] = [
  [/^(java\.lang\.)?(string|char|character)$/i, String],
  [/^(java\.lang\.)?(int|integer|long|short|byte|float|double|number)$/i, Number],
  [/^(java\.lang\.)?boolean$/i, Boolean],
  [/^(java\.math\.BigInteger|bigint)$/i, BigInt],
  [/^java\.util\.List$|\[\]$/, Array],
  [/^java\.util\.Set$/, Set],
  [/^java\.util\.Map$/, Map],
  [/^java\.(lang\.Object|util\.Properties)$/, Object],
];

/** Reads one top-level `<bean>`, with the values and inner beans in it. */
export class BeanReader {
  readonly #entry: Entry;
  readonly #environment: Environment;
  readonly #classes: ClassResolver;
  readonly #drafts: Drafts;

  constructor(entry: Entry, environment: Environment, classes: ClassResolver, drafts: Drafts) {
    this.#entry = entry;
    this.#environment = environment;
    this.#classes = classes;
    this.#drafts = drafts;
  }

  async bean(tag: Tag): Promise<BeanDefinition> {
    const { defaults } = this.#entry;
    const { attributes } = tag;
    const beanClass = attributes.class ? await this.#classes.class(attributes.class, tag, this.#entry) : undefined;
    const autowire = choice(tag, 'autowire', AUTOWIRE) ?? choice(defaults, 'default-autowire', AUTOWIRE);
    const qualifiers = childrenNamed(tag, 'qualifier').flatMap((each) => this.#text(each, 'value') ?? []);
    const decorated = beanClass && !attributes['factory-method'] ? componentDefinition(beanClass) : {};
    const definition: BeanDefinition = {
      type: beanClass,
      provides: decorated.provides,
      order: decorated.order,
      source: tag.place,
      parent: this.#text(tag, 'parent'),
      scope: this.#text(tag, 'scope'),
      abstract: flag(tag, 'abstract'),
      primary: flag(tag, 'primary'),
      lazy: flag(tag, 'lazy-init') ?? flag(defaults, 'default-lazy-init') ?? (attributes.parent ? false : undefined),
      dependsOn: words(this.#text(tag, 'depends-on')),
      // Constructor arguments that are left out are always autowired.
      autowire: autowire === 'constructor' ? undefined : autowire,
      autowireCandidate: flag(tag, 'autowire-candidate'),
      qualifiers: qualifiers.length > 0 ? qualifiers : undefined,
      factoryMethod: this.#text(tag, 'factory-method'),
      factoryBean: this.#text(tag, 'factory-bean'),
      initMethod: this.#text(tag, 'init-method'),
      destroyMethod: this.#text(tag, 'destroy-method'),
      properties: await this.#properties(tag),
    };
    const args: DraftArgument[] = [];
    for (const each of childrenNamed(tag, 'constructor-arg')) {
      const type = await this.#type(each, 'type');
      args.push({ tag: each, type, value: await this.#held(each, type) });
    }
    let statedType: BeanType | undefined;
    for (const meta of childrenNamed(tag, 'meta')) {
      const { key = '', value = '' } = meta.attributes;
      if (key !== 'type') throw unknown(meta, 'key of <meta>', key, ['type']);
      statedType = (await this.#classes.export(value, meta, this.#entry)) as BeanType;
    }
    this.#drafts.beans.set(definition, { tag, entry: this.#entry, defaults, definition, beanClass, statedType, args });
    return definition;
  }

  async #properties(bean: Tag): Promise<Record<string, unknown>> {
    const properties = new Map<string, unknown>();
    for (const tag of childrenNamed(bean, 'property')) {
      const name = tag.attributes.name ?? '';
      if (properties.has(name)) throw badXml(tag, `the property '${name}' is set twice.`, 'Remove one of them.');
      properties.set(name, await this.#held(tag));
    }
    return Object.fromEntries(properties);
  }

  /** The one value that an element gives, by an attribute or by a child. */
  async #held(
    tag: Tag,
    type?: unknown,
    [valueName, refName] = ['value', 'ref'],
    children = tag.children,
  ): Promise<unknown> {
    const text = tag.attributes[valueName];
    const given = [text, tag.attributes[refName], ...children].filter((each) => each !== undefined);
    if (given.length !== 1) {
      const problem = `<${tag.name}> needs exactly one of ${valueName}, ${refName} or a child, and has ${given.length}.`;
      throw badXml(tag, problem, 'Give it one value.');
    }
    if (children[0]) return this.#value(children[0], type);
    return text === undefined ? new BeanReference(this.#name(tag, [refName])) : new TextValue(text, type);
  }

  async #value(tag: Tag, type: unknown): Promise<unknown> {
    if (tag.name === 'null') return null;
    if (tag.name === 'bean') return new InnerBean(await this.bean(tag));
    if (tag.name === 'value') return new TextValue(tag.text, (await this.#type(tag, 'type')) ?? type);
    if (tag.name === 'ref' || tag.name === 'idref') {
      const name = this.#name(tag, ['bean', 'local', 'parent']);
      if (tag.name === 'idref' || tag.attributes.parent) this.#drafts.mentions.push([name, tag]);
      return tag.name === 'ref' ? new BeanReference(name) : name;
    }
    const collection = await this.#collection(tag, await this.#type(tag, 'value-type'));
    if (flag(tag, 'merge') ?? flag(this.#entry.defaults, 'default-merge')) this.#drafts.merging.set(collection, tag);
    return collection;
  }

  async #collection(tag: Tag, type: unknown): Promise<object> {
    if (tag.name === 'props') {
      return Object.fromEntries(
        tag.children.map((prop) => [this.#name(prop, ['key']), new TextValue(prop.text.trim(), type)]),
      );
    }
    if (tag.name === 'map') {
      const map = new Map<unknown, unknown>();
      const keyType = await this.#type(tag, 'key-type');
      for (const entry of tag.children) {
        const keys = childrenNamed(entry, 'key').flatMap(({ children }) => children);
        const values = entry.children.filter(({ name }) => name !== 'key');
        const valueType = (await this.#type(entry, 'value-type')) ?? type;
        map.set(
          await this.#held(entry, keyType, ['key', 'key-ref'], keys),
          await this.#held(entry, valueType, ['value', 'value-ref'], values),
        );
      }
      return map;
    }
    const items: unknown[] = [];
    for (const child of tag.children) items.push(await this.#value(child, type));
    return tag.name === 'set' ? new Set(items) : items;
  }

  async #type(tag: Tag, attribute: string): Promise<unknown> {
    const name = this.#text(tag, attribute);
    if (!name) return undefined;
    return SIMPLE_TYPES.find(([pattern]) => pattern.test(name))?.[1] ?? this.#classes.class(name, tag, this.#entry);
  }

  #name(tag: Tag, attributes: readonly string[]): string {
    const [name, other] = attributes.flatMap((each) => this.#text(tag, each) ?? []);
    if (name && !other) return name;
    throw badXml(tag, `<${tag.name}> needs one name.`, `Write it as ${attributes[0]}="…".`);
  }

  #text(tag: Tag, attribute: string): string | undefined {
    return resolveAt(this.#environment, tag, tag.attributes[attribute] ?? '') || undefined;
  }
}
