import {
  type ApplicationContext,
  Bean,
  type Class,
  Component,
  type ConditionEntry,
  EnableConfigurationProperties,
  Import,
  type ImportBeanDefinitionRegistrar,
} from '@vernal/core';
import { decapitalize, isClass } from '@vernal/core/support';
import type { AffectedBean } from './dashboard-data.js';
import { typeNames } from './type-names.js';

/** A bean that a class or one of its methods defines when nothing stops it. */
interface Offer extends AffectedBean {
  readonly owner: Class;
  readonly method?: string | symbol;
}

/** The beans that an entry made, if it matched, or else those that it stopped. It creates none. */
export function affectedBeans(entry: ConditionEntry, context: ApplicationContext): AffectedBean[] {
  const isMatched = entry.status === 'matched';
  const classes = entry.method === undefined ? withImports(entry.type) : [];
  const offers = [
    ...classes.filter((type) => !isImporter(type)).flatMap((type) => [classOffer(type), ...methodOffers(type)]),
    ...methodOffers(entry.type).filter(({ method }) => method === entry.method),
  ];
  return [
    ...offers
      .filter((offer) => isTaken(offer, context) === isMatched)
      .map(({ name, aliases, types }) => ({ name, aliases, types })),
    ...(isMatched ? classes.flatMap((type) => registeredBy(type, context)) : []),
  ];
}

function withImports(type: Class): Class[] {
  const classes = new Set([type]);
  for (const each of classes) {
    const imports = [...Import.valuesOn(each), ...EnableConfigurationProperties.valuesOn(each)].flat();
    for (const imported of imports.filter(isClass)) classes.add(imported);
  }
  return [...classes];
}

const isImporter = ({ prototype }: Class): boolean =>
  'selectImports' in prototype || 'registerBeanDefinitions' in prototype;

function classOffer(owner: Class): Offer {
  const components = Component.valuesOn(owner);
  const name = components.find(({ name }) => name)?.name ?? decapitalize(owner.name);
  return {
    owner,
    name,
    aliases: [],
    types: typeNames([owner, ...components.flatMap(({ provides = [] }) => provides)]),
  };
}

function methodOffers(owner: Class): Offer[] {
  return Bean.membersOf(owner).map(({ member, isStatic, values: [options = {}] }) => {
    const [name = '', ...aliases] = [options.name ?? String(member)].flat();
    const returned = Reflect.getMetadata('design:returntype', isStatic ? owner : owner.prototype, member) as Class;
    const types = typeNames([options.objectType, options.type ?? returned, ...(options.provides ?? [])]);
    return { owner, method: member, name, aliases, types };
  });
}

/** Whether the bean of this name comes from this offer, and not from another that took its place. */
function isTaken({ name, owner, method }: Offer, context: ApplicationContext): boolean {
  if (!context.containsBeanDefinition(name)) return false;
  const { type, factoryMethod, factoryBean, factoryClass } = context.getBeanDefinition(name);
  const madeBy = factoryBean === undefined ? (factoryClass ?? type) : context.getType(factoryBean);
  return factoryMethod === method && madeBy === owner;
}

/** A registrar tells only which types it would register, so it gets the credit only if the application has none. */
function registeredBy(importer: Class, context: ApplicationContext): AffectedBean[] {
  const registrar = importer.prototype as Partial<ImportBeanDefinitionRegistrar>;
  if (!registrar.wouldRegister) return [];
  const beans = context.getBeanDefinitionNames().map((name) => ({ name, type: context.getType(name) }));
  const reported = new Set<unknown>(context.conditionReport.entries.map(({ type }) => type));
  const imports = beans.flatMap(({ type }) =>
    isClass(type) && !reported.has(type) ? Import.valuesOn(type).flat() : [],
  );
  if (imports.some(({ prototype }) => 'registerBeanDefinitions' in prototype)) return [];
  return beans
    .filter(({ type }) => type && registrar.wouldRegister?.(type))
    .map(({ name, type }) => ({ name, aliases: [], types: typeNames([type]) }));
}
