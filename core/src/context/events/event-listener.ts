import { defineAnnotation } from '../../annotations/index.js';
import type { TypeReference } from '../../beans/index.js';

/** Hears every event. It is found by its method's name. */
export interface ApplicationListener<E = object> {
  onApplicationEvent(event: E): unknown;
}

export interface EventListenerOptions {
  /** By default, the class of the method's parameter. */
  readonly classes?: readonly TypeReference[];
  /** For a decorator of your own: decides when, and whether, the method hears an event. The publisher awaits it. */
  readonly dispatch?: (deliver: () => Promise<void>, event: object) => unknown;
}

/**
 * The method is called, and awaited, for each event of its parameter's class, or of the classes given. An object that
 * it returns, or each one of an array, is published in turn.
 *
 * @example
 * @EventListener()
 * async onOrder(event: OrderPlaced): Promise<void> {}
 */
export const EventListener = defineAnnotation<EventListenerOptions, TypeReference[] | [options: EventListenerOptions]>(
  'EventListener',
  {
    on: ['method'],
    value: (...given) => (isOptions(given[0]) ? given[0] : { classes: given as TypeReference[] }),
  },
);

function isOptions(given: unknown): given is EventListenerOptions {
  return typeof given === 'object' && given?.constructor === Object;
}

/** Inject it to publish events. Any object is an event. */
export abstract class ApplicationEventPublisher {
  /** Calls the listeners one after another, in order. It rejects with the first error, and later ones are not called. */
  abstract publishEvent(event: object): Promise<void>;
}
