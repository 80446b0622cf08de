import type { Class } from '../reflection/index.js';
import { ApplicationContext, type ContextOptions } from './application-context.js';

/**
 * A context with its classes given at once. Unlike Spring's, it waits for `refresh()`, since a constructor cannot.
 *
 * @example
 * const context = await new AnnotationConfigApplicationContext(ShopConfiguration).refresh();
 */
export class AnnotationConfigApplicationContext extends ApplicationContext {
  constructor(classes: Class | readonly Class[] = [], options?: ContextOptions) {
    super(options);
    this.register(...[classes].flat());
  }
}
