import type { Environment } from '../environment/index.js';
import type { ResourceLoader } from '../resources/index.js';
import type { ApplicationContext } from './application-context.js';
import type { ApplicationEventPublisher } from './events/event-listener.js';

// The context finds these by method name, and calls them in this order.

export interface EnvironmentAware {
  setEnvironment(environment: Environment): unknown;
}

export interface ResourceLoaderAware {
  setResourceLoader(resourceLoader: ResourceLoader): unknown;
}

export interface ApplicationEventPublisherAware {
  setApplicationEventPublisher(publisher: ApplicationEventPublisher): unknown;
}

export interface ApplicationContextAware {
  setApplicationContext(context: ApplicationContext): unknown;
}
