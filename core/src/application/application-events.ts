import { ApplicationContextEvent } from '../context/application-context.js';
import { type ApplicationContext, ApplicationEvent } from '../context/index.js';
import type { Environment } from '../environment/index.js';

// In the order of publication. Beans hear only those from ApplicationStartedEvent on.

export class ApplicationStartingEvent extends ApplicationEvent {}

export class ApplicationEnvironmentPreparedEvent extends ApplicationEvent {
  readonly environment: Environment;

  constructor(environment: Environment) {
    super();
    this.environment = environment;
  }
}

/** The initializers have run. */
export class ApplicationContextInitializedEvent extends ApplicationContextEvent {}

/** The context is about to be refreshed. */
export class ApplicationPreparedEvent extends ApplicationContextEvent {}

/** The context is refreshed; the runners have not run. */
export class ApplicationStartedEvent extends ApplicationContextEvent {}

/** The runners have finished. */
export class ApplicationReadyEvent extends ApplicationContextEvent {}

/** An exit code other than 0 has been decided, and the context is about to close. */
export class ExitCodeEvent extends ApplicationEvent {
  readonly exitCode: number;

  constructor(exitCode: number) {
    super();
    this.exitCode = exitCode;
  }
}

export class ApplicationFailedEvent extends ApplicationEvent {
  readonly error: unknown;
  readonly context: ApplicationContext | undefined;

  constructor(error: unknown, context: ApplicationContext | undefined) {
    super();
    this.error = error;
    this.context = context;
  }
}
