import { defineAnnotation } from '../../annotations/index.js';
import type { TypeReference } from '../../beans/index.js';

/** Hears every event. It is found by its method's name. */
export interface ApplicationListener<E = object> {
  onApplicationEvent(event: E): unknown;
}

/**
 * The method is called, and awaited, for each event of its parameter's class, or of the classes given. An object that
 * it returns, or each one of an array, is published in turn.
 *
 * @example
 * @EventListener()
 * async onOrder(event: OrderPlaced): Promise<void> {}
 */
export const EventListener = defineAnnotation<TypeReference[], TypeReference[]>('EventListener', {
  on: ['method'],
  value: (...types) => types,
});

/** Inject it to publish events. Any object is an event. */
export abstract class ApplicationEventPublisher {
  /** Calls the listeners one after another, in order. It rejects with the first error, and later ones are not called. */
  abstract publishEvent(event: object): Promise<void>;
}
