import { types } from 'node:util';
import { type ApplicationContext, inspectBean } from '@vernal/core';

/** Recognises an optional peer's object by its members, so that the peer need not be loaded. No getter runs. */
export function hasMembers<T>(value: unknown, members: readonly (keyof T & string)[]): value is T {
  return typeof value === 'object' && value !== null && !types.isProxy(value) && members.every((name) => name in value);
}

/** The singletons that exist by now and have these members, by name. */
export function findCreated<T>(context: ApplicationContext, members: readonly (keyof T & string)[]): Map<string, T> {
  const found = new Map<string, T>();
  for (const name of context.getBeanDefinitionNames()) {
    const instance = inspectBean(context, name)?.instance;
    if (hasMembers<T>(instance, members)) found.set(name, instance);
  }
  return found;
}
