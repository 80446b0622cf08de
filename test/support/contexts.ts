import { ApplicationContext, Environment, MapPropertySource } from '@vernal/core';

/** A context with these classes, not yet refreshed. `properties` become its environment. */
export function newContext(classes = [], { properties = {}, ...options } = {}) {
  const environment = new Environment([new MapPropertySource('test', properties)]);
  return new ApplicationContext({ environment, ...options }).register(...classes);
}

export const startContext = (classes, options) => newContext(classes, options).refresh();
