import { methodOf } from '../../beans/creation/stages/initialize.js';
import { PostConstruct, PreDestroy } from '../../beans/decorators/lifecycle-decorators.js';
import type { BeanRecord } from '../../beans/definition/bean-record.js';
import { getLogger } from '../../logging/index.js';
import { type AbstractClass, describeClass, diagnosisOf } from '../../reflection/index.js';
import { EventListener } from '../events/event-listener.js';

const STARTING = { advice: '@PostConstruct()', decorator: PostConstruct, callback: 'afterPropertiesSet' };
const CLOSING = { advice: '@PreDestroy()', decorator: PreDestroy, callback: 'destroy' };
const HOOKS = Object.entries({
  onModuleInit: STARTING,
  onApplicationBootstrap: STARTING,
  onModuleDestroy: CLOSING,
  beforeApplicationShutdown: CLOSING,
  onApplicationShutdown: CLOSING,
});

/** Names the lifecycle methods of NestJS, which nothing calls here. */
export function warnOfNestHooks({ class: type, definition }: BeanRecord): void {
  if (!type) return;
  for (const [name, { advice, decorator, callback }] of HOOKS) {
    if (!methodOf(type.prototype, name) || [definition.initMethod, definition.destroyMethod].includes(name)) continue;
    // A callback of the same phase may well call it.
    if (decorator.membersOf(type).length > 0 || methodOf(type.prototype, callback) || isListener(type, name)) continue;
    getLogger('vernal.context').diagnose(
      `${describeClass(type)} has ${name}(), which NestJS calls and Vernal does not. Put ${advice} on it.`,
      diagnosisOf(type),
    );
  }
}

function isListener(type: AbstractClass, name: string): boolean {
  return EventListener.membersOf(type).some(({ member }) => member === name);
}
