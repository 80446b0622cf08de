import { ApplicationContext, type ContextOptions } from '../context/index.js';
import { ImportResource } from './import-resource.js';

/**
 * A context defined by Spring XML files. Unlike Spring's, it waits for `refresh()`, since a constructor cannot.
 *
 * @example
 * const context = await new ClassPathXmlApplicationContext('beans.xml').refresh();
 */
export class ClassPathXmlApplicationContext extends ApplicationContext {
  constructor(locations: string | readonly string[], options?: ContextOptions) {
    super(options);
    class XmlConfiguration {}
    ImportResource(locations)(XmlConfiguration);
    this.register(XmlConfiguration);
  }
}
