import { AsyncLocalStorage } from 'node:async_hooks';
import { BeanFactoryPostProcessor, type BeanScope, type ConfigurableBeanFactory, VernalError } from '@vernal/core';
import type { FastifyInstance } from 'fastify';
import type { RequestEndings } from '../requests/request-endings.js';

interface RequestBeans {
  readonly beans: Map<string, unknown>;
  readonly destroyers: (() => Promise<void>)[];
  hasEnded: boolean;
}

/** The `request` scope. Its AsyncLocalStorage slows every promise, so it is entered only if a bean has the scope. */
export class RequestBeanScope extends BeanFactoryPostProcessor implements BeanScope {
  readonly #current = new AsyncLocalStorage<RequestBeans>();
  #factory: ConfigurableBeanFactory | undefined;

  postProcessBeanFactory(factory: ConfigurableBeanFactory): void {
    this.#factory = factory;
    factory.registerScope('request', this);
  }

  get isUsed(): boolean {
    const factory = this.#factory;
    return !!factory?.getBeanDefinitionNames().some((name) => factory.getBeanDefinition(name).scope === 'request');
  }

  get(name: string, create: () => unknown): unknown {
    const current = this.#current.getStore();
    if (!current || current.hasEnded) {
      const when = current ? 'after its request had ended' : 'outside a request';
      throw new VernalError('VERNAL_NO_REQUEST', `The request-scoped bean '${name}' was used ${when}.`, {
        action: 'Use it only in code that a handler awaits. Pass its values to work that runs earlier or later.',
      });
    }
    if (!current.beans.has(name)) current.beans.set(name, create());
    return current.beans.get(name);
  }

  remove(name: string): void {
    this.#current.getStore()?.beans.delete(name);
  }

  registerDestructionCallback(_name: string, destroy: () => Promise<void>): void {
    const current = this.#current.getStore();
    if (current?.hasEnded) void destroy();
    else current?.destroyers.push(destroy);
  }

  install(app: FastifyInstance, endings: RequestEndings): void {
    app.addHook('onRequest', (_request, reply, done) => {
      const current: RequestBeans = { beans: new Map(), destroyers: [], hasEnded: false };
      this.#current.run(current, () => {
        endings.atEnd(reply, async () => {
          while (current.destroyers.length > 0) await current.destroyers.pop()?.();
          current.hasEnded = true;
        });
        done();
      });
    });
  }

  destroy(): void {
    this.#current.disable();
  }
}
