import type { BeanDefinition, BeanDefinitionRegistry } from '../beans/index.js';
import { Component, type ConfigurationContext } from '../context/index.js';
import { type Class, describeClass } from '../reflection/index.js';
import { decapitalize } from '../text/index.js';
import { BeanReader } from './bean-reader.js';
import { ClassResolver } from './class-resolver.js';
import { collectEntries, type Entry } from './collect-entries.js';
import type { Drafts } from './draft.js';
import { finishDrafts } from './finish-drafts.js';
import { loadClassProperties } from './load-class-properties.js';
import { registerTransactionManagerName } from './register-transaction-manager-name.js';
import { resolveAt } from './resolve-at.js';
import { scanFromXml } from './scan-from-xml.js';
import { badXml, words } from './tag.js';

/** Registers what the XML files at some locations define. */
export async function registerXml(
  locations: readonly string[],
  importing: Class,
  context: ConfigurationContext,
): Promise<void> {
  const { registry, environment } = context;
  const classes = new ClassResolver(context, importing);
  const drafts: Drafts = { beans: new Map(), merging: new Map(), mentions: [] };
  for (const entry of collectEntries(locations, describeClass(importing), context)) {
    const { tag } = entry;
    if (tag.name === 'bean') {
      register(entry, await new BeanReader(entry, environment, classes, drafts).bean(tag), registry);
    } else if (tag.name === 'alias') {
      const { name = '', alias = '' } = tag.attributes;
      const target = resolveAt(environment, tag, name);
      registry.registerAlias(target, resolveAt(environment, tag, alias));
    } else if (tag.name === 'context:component-scan') {
      const found = await scanFromXml(entry, importing, context, classes);
      await context.registerComponents(
        found.filter((type) => definitionNamed(componentName(type), registry)?.type !== type),
      );
    } else if (tag.name === 'tx:annotation-driven') {
      registerTransactionManagerName(tag, context);
    }
  }
  await loadClassProperties(drafts, registry, classes);
  finishDrafts(drafts, registry);
}

function register({ tag, defaults }: Entry, definition: BeanDefinition, registry: BeanDefinitionRegistry): void {
  const { type, parent, factoryBean, abstract } = definition;
  if (!type && !parent && !factoryBean && !abstract) {
    throw badXml(tag, '<bean> has no class.', 'Give it class, parent or factory-bean, or make it abstract.');
  }
  const given = [tag.attributes.id?.trim() || [], words(tag.attributes.name)].flat();
  const [name = generateName(definition, registry), ...aliases] = given;
  const patterns = words(defaults.attributes['default-autowire-candidates']);
  if (patterns.length > 0) definition.autowireCandidate ??= patterns.some((pattern) => matches(pattern, name));
  // As in Spring, XML may redefine a scanned component.
  const existing = definitionNamed(name, registry);
  if (existing && type && existing.type === type && !existing.source) registry.removeBeanDefinition(name);
  registry.registerBeanDefinition(name, definition);
  for (const alias of aliases) registry.registerAlias(name, alias);
}

function generateName({ type, parent, factoryBean }: BeanDefinition, registry: BeanDefinitionRegistry): string {
  const base = type?.name ?? (parent ? `${parent}$child` : `${factoryBean}$created`);
  let count = 0;
  while (registry.containsBeanDefinition(`${base}#${count}`)) count++;
  return `${base}#${count}`;
}

function matches(pattern: string, name: string): boolean {
  const parts = pattern.split('*').map((part) => part.replace(/\W/g, '\\$&'));
  return new RegExp(`^${parts.join('.*')}$`).test(name);
}

function componentName(type: Class): string {
  return Component.valuesOn(type).find(({ name }) => name)?.name ?? decapitalize(type.name);
}

function definitionNamed(name: string, registry: BeanDefinitionRegistry): BeanDefinition | undefined {
  return registry.containsBeanDefinition(name) ? registry.getBeanDefinition(name) : undefined;
}
