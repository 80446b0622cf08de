import {
  type ApplicationContext,
  type BeanOffer,
  type ConditionEntry,
  Import,
  type Offers,
  offersOf,
} from '@vernal/core';
import { isClass } from '@vernal/core/support';
import type { AffectedBean } from './dashboard-data.js';
import { typeNames } from './type-names.js';

/** The beans that an entry made, if it matched, or else those that it stopped. It creates none. */
export function affectedBeans(entry: ConditionEntry, context: ApplicationContext): AffectedBean[] {
  const isMatched = entry.status === 'matched';
  const { beans, registrars } = offersOf(entry);
  return [
    ...beans
      .filter((offer) => isTaken(offer, context) === isMatched)
      .map(({ names: [name = '', ...aliases], types }) => ({ name, aliases, types: typeNames(types) })),
    ...(isMatched ? registrars.flatMap((registrar) => registeredBy(registrar, context)) : []),
  ];
}

/** Whether the bean of this name comes from this offer, and not from another that took its place. */
function isTaken({ names: [name = ''], owner, method }: BeanOffer, context: ApplicationContext): boolean {
  if (!context.containsBeanDefinition(name)) return false;
  const { type, factoryMethod, factoryBean, factoryClass } = context.getBeanDefinition(name);
  const madeBy = factoryBean === undefined ? (factoryClass ?? type) : context.getType(factoryBean);
  return factoryMethod === method && madeBy === owner;
}

/** A registrar tells only which types it would register, so it gets the credit only if the application has none. */
function registeredBy(registrar: Offers['registrars'][number], context: ApplicationContext): AffectedBean[] {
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
