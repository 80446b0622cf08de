import { BeanRecord } from '../../beans/definition/bean-record.js';
import type { BeanDefinition, BeanType } from '../../beans/index.js';
import type { Absence } from '../../beans/injection/candidate-finder.js';
import { VernalError } from '../../errors/index.js';
import type { Class } from '../../reflection/index.js';
import { decapitalize } from '../../text/index.js';
import type { ConditionEntry, ConditionReport } from '../conditions/condition-report.js';
import { Bean } from '../decorators/bean.js';
import { EnableConfigurationProperties, Import } from '../decorators/imports.js';
import { Component } from '../decorators/stereotypes.js';
import {
  type BeanMethod,
  beanMethodDefinition,
  beanMethodNames,
  componentDefinition,
} from './annotated-definitions.js';
import type { ImportBeanDefinitionRegistrar } from './import-contracts.js';

interface Offer {
  readonly label: string;
  readonly names: readonly string[];
  readonly define: () => BeanDefinition;
  readonly registrar?: Partial<ImportBeanDefinitionRegistrar>;
}

/** A record outside any registry, to ask what types a definition would have. */
export function preview(definition: BeanDefinition): BeanRecord {
  const record = new BeanRecord('preview', definition, preview, 0);
  record.define(definition);
  return record;
}

/** The classes and methods that would have defined a bean, with the condition that stopped each. */
export function explainAbsence(
  report: ConditionReport,
  wanted: BeanType | string,
  path: readonly ConditionEntry[] = [],
): Absence[] {
  const name = typeof wanted === 'string' ? `'${wanted}'` : `the ${wanted.name}`;
  const what = path.length === 0 ? 'one' : name;
  return report.entries
    .filter((entry) => entry.status !== 'matched' && !path.includes(entry))
    .flatMap((entry) => {
      const outcome = entry.outcomes.at(-1);
      return offersOf(entry)
        .filter((offer) => satisfies(offer, wanted))
        .flatMap(({ label }) => [
          { reason: `${label} would provide ${what}, but ${outcome?.message}.`, remedy: outcome?.remedy },
          ...(outcome?.missingBeans ?? []).flatMap((missing) => explainAbsence(report, missing, [...path, entry])),
        ]);
    });
}

function methodOffer(type: Class, method: BeanMethod): Offer {
  const label = `${type.name}.${String(method.member)}`;
  return { label, names: beanMethodNames(method), define: () => beanMethodDefinition(type, '', method) };
}

function offersOf({ type, method }: ConditionEntry): Offer[] {
  if (method !== undefined)
    return Bean.membersOf(type).flatMap((each) => (each.member === method ? methodOffer(type, each) : []));
  const classes = new Set([type]);
  for (const each of classes) {
    for (const imported of [...Import.valuesOn(each), ...EnableConfigurationProperties.valuesOn(each)].flat())
      classes.add(imported);
  }
  return [...classes].flatMap((each) => [
    {
      label: 'registerBeanDefinitions' in each.prototype ? type.name : each.name,
      names: [Component.valuesOn(each)[0]?.name ?? decapitalize(each.name)],
      define: () => componentDefinition(each),
      registrar: each.prototype as object,
    },
    ...Bean.membersOf(each).map((beanMethod) => methodOffer(each, beanMethod)),
  ]);
}

function satisfies({ names, define, registrar }: Offer, wanted: BeanType | string): boolean {
  try {
    if (typeof wanted === 'string') return names.includes(wanted);
    return registrar?.wouldRegister?.(wanted) ?? preview(define()).types.includes(wanted);
  } catch (error) {
    if (error instanceof VernalError) return false; // a skipped method need not have a usable type
    throw error;
  }
}
