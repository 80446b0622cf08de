import type { ApplicationContext } from './application-context.js';

/** The base of Vernal's events. Yours need not extend it. */
export abstract class ApplicationEvent {
  readonly timestamp = Date.now();
}

export abstract class ApplicationContextEvent extends ApplicationEvent {
  readonly context: ApplicationContext;

  constructor(context: ApplicationContext) {
    super();
    this.context = context;
  }
}

/** Every singleton is created and every SmartLifecycle started. */
export class ContextRefreshedEvent extends ApplicationContextEvent {}

/** The context is about to stop; its beans still work. */
export class ContextClosedEvent extends ApplicationContextEvent {}
