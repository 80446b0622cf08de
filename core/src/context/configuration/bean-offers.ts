import type { Member } from '../../annotations/index.js';
import { BeanRecord } from '../../beans/definition/bean-record.js';
import type { BeanDefinition, BeanType } from '../../beans/index.js';
import { VernalError } from '../../errors/index.js';
import { type Class, isClass } from '../../reflection/index.js';
import { decapitalize } from '../../text/index.js';
import type { ConditionEntry } from '../conditions/condition-report.js';
import { Bean } from '../decorators/bean.js';
import { EnableConfigurationProperties, Import } from '../decorators/imports.js';
import { Component } from '../decorators/stereotypes.js';
import { beanMethodDefinition, beanMethodNames, componentDefinition } from './annotated-definitions.js';
import type { ImportBeanDefinitionRegistrar } from './import-contracts.js';

/** A bean that a class, or one of its methods, defines when no condition stops it. */
export interface BeanOffer {
  readonly owner: Class;
  readonly method?: Member;
  /** Its name, and then its aliases. */
  readonly names: readonly string[];
  /** All that it could be injected as. Empty if its type is erased. */
  readonly types: readonly BeanType[];
}

export interface Offers {
  readonly beans: readonly BeanOffer[];
  /** What these would register is known only by asking them about a type. */
  readonly registrars: readonly Pick<ImportBeanDefinitionRegistrar, 'wouldRegister'>[];
}

/** A record outside any registry, to ask what types a definition would have. */
export function preview(definition: BeanDefinition): BeanRecord {
  const record = new BeanRecord('preview', definition, preview, 0);
  record.define(definition);
  return record;
}

/** The beans that hang on an entry of the condition report, those of its imports included. It creates none. */
export function offersOf({ type, method }: ConditionEntry): Offers {
  if (method !== undefined) return { beans: methodOffers(type).filter((it) => it.method === method), registrars: [] };
  const classes = withImports(type);
  const isRegistrar = ({ prototype }: Class): boolean => 'registerBeanDefinitions' in prototype;
  const configurations = classes.filter((each) => !isRegistrar(each) && !('selectImports' in each.prototype));
  return {
    beans: configurations.flatMap((each) => [classOffer(each), ...methodOffers(each)]),
    registrars: classes.filter(isRegistrar).map(({ prototype }) => prototype),
  };
}

function withImports(type: Class): Class[] {
  const classes = new Set([type]);
  for (const each of classes) {
    const imports = [...Import.valuesOn(each), ...EnableConfigurationProperties.valuesOn(each)].flat();
    for (const imported of imports.filter(isClass)) classes.add(imported);
  }
  return [...classes];
}

function classOffer(owner: Class): BeanOffer {
  const name = Component.valuesOn(owner).find(({ name }) => name)?.name ?? decapitalize(owner.name);
  return { owner, names: [name], types: typesOf(() => componentDefinition(owner)) };
}

function methodOffers(owner: Class): BeanOffer[] {
  return Bean.membersOf(owner).map((method) => ({
    owner,
    method: method.member,
    names: beanMethodNames(method),
    types: typesOf(() => beanMethodDefinition(owner, '', method)),
  }));
}

function typesOf(define: () => BeanDefinition): readonly BeanType[] {
  try {
    return preview(define()).types;
  } catch (error) {
    if (error instanceof VernalError) return []; // a skipped method need not have a usable type
    throw error;
  }
}
