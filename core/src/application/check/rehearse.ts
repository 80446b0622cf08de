import { methodOf } from '../../beans/creation/stages/initialize.js';
import { factoryOf } from '../../context/bean-container.js';
import { propertiesOptionsOf } from '../../context/configuration/properties-beans.js';
import type { ApplicationContext } from '../../context/index.js';
import { notifySingletons } from '../../context/startup/create-singletons.js';
import { misspeltKeys } from './misspelt-keys.js';
import { type RehearsalOutcome, REHEARSE } from './rehearsal.js';
import type { ReadWatcher } from './watch-reads.js';
import { wiringErrors } from './wiring-errors.js';

/** Creates every singleton that can be created, and gathers the failures. It starts nothing and delivers no event. */
export async function rehearse(context: ApplicationContext, reads: ReadWatcher): Promise<RehearsalOutcome> {
  const factory = factoryOf(context);
  const { registry } = factory;
  const errors: unknown[] = [];
  const note = (error: unknown): void => void errors.push(error);
  await context.defineBeans().catch(note);
  // With definitions missing, every bean that needs one would be reported too.
  const isDefined = errors.length === 0;
  for (const record of isDefined ? registry.records() : []) {
    if (record.definition.abstract || record.scope !== 'singleton') continue;
    const bean = record.factory ?? record;
    if (!record.definition.lazy) await factory.obtain(bean).catch(note);
    if (!bean.isCreated) errors.push(...wiringErrors(factory, bean));
  }
  if (isDefined) await notifySingletons(factory).catch(note);
  for (const { instance } of factory.createdSingletons()) {
    await (async () => methodOf(instance, REHEARSE)?.call(instance))().catch(note);
  }
  const prefixes = registry.records().flatMap((record) => propertiesOptionsOf(registry, record)?.prefix ?? []);
  const unread = reads.unread();
  return { errors, unread, prefixes, misspelt: misspeltKeys(unread, prefixes) };
}
