import { methodOf } from '../../beans/creation/stages/initialize.js';
import type { DefaultBeanFactory } from '../../beans/default-bean-factory.js';
import type { BeanRecord } from '../../beans/definition/bean-record.js';
import { BindError } from '../../binding/index.js';
import { propertiesOptionsOf } from '../configuration/properties-beans.js';
import { warnOfNestHooks } from './warn-of-nest-hooks.js';

const CALLBACK = 'afterSingletonsInstantiated';

export async function createSingletons(factory: DefaultBeanFactory, lazyInitialization: boolean): Promise<void> {
  const lazyByDefault = (record: BeanRecord) => lazyInitialization && !methodOf(record.class?.prototype, CALLBACK);
  await bindProperties(factory, lazyByDefault);
  await factory.createSingletons(lazyByDefault);
}

export async function notifySingletons(factory: DefaultBeanFactory): Promise<void> {
  for (const record of factory.registry.records()) warnOfNestHooks(record);
  for (const record of factory.registry.records()) {
    const { instance } = record.factory ?? record;
    const callback = methodOf(instance, CALLBACK);
    if (callback) await callback.call(instance);
  }
}

/** Properties beans come first, so that every mistake in the configuration is reported in one go. */
async function bindProperties(
  factory: DefaultBeanFactory,
  lazyByDefault: (record: BeanRecord) => boolean,
): Promise<void> {
  const errors: BindError[] = [];
  for (const record of factory.registry.records()) {
    const { definition, scope } = record;
    if (scope !== 'singleton' || definition.abstract || !propertiesOptionsOf(factory.registry, record)) continue;
    // Under lazy initialization a properties class is still checked: it costs nothing to create.
    if (definition.lazy ?? (definition.factoryMethod !== undefined && lazyByDefault(record))) continue;
    try {
      await factory.obtain(record.factory ?? record);
    } catch (error) {
      if (error instanceof BindError) errors.push(error);
      else if (errors.length === 0) throw error;
    }
  }
  if (errors.length > 0) throw BindError.merge(errors);
}
