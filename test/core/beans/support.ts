import { BeanReference } from '@vernal/core';
import { newContext } from '../../support/contexts.js';

export const tick = () => new Promise((resolve) => setImmediate(resolve));
export const ref = (name) => new BeanReference(name);

/** A context with these definitions by name, not yet refreshed. */
export function define(definitions, options) {
  const context = newContext([], options);
  for (const [name, definition] of Object.entries(definitions)) context.registerBeanDefinition(name, definition);
  return context;
}

export const start = (definitions, options) => define(definitions, options).refresh();

export function mapScope() {
  const beans = new Map();
  const destroyers = [];
  return {
    get: (name, create) => (beans.has(name) ? beans : beans.set(name, create())).get(name),
    remove: (name) => beans.delete(name),
    registerDestructionCallback: (_, destroy) => destroyers.unshift(destroy),
    async end() {
      for (const destroy of destroyers.splice(0)) await destroy();
      beans.clear();
    },
  };
}

/** A class that logs its init and its destruction. `init` runs before the first is logged. */
export const logging = (log, init = () => {}) =>
  class {
    other;
    setBeanName(name) {
      this.name = name;
    }
    async afterPropertiesSet() {
      await init(this.name);
      log.push(`+${this.name}`);
    }
    async destroy() {
      await tick();
      log.push(`-${this.name}`);
    }
  };
