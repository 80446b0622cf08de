import { ConfigurationProperties, Property } from '../binding/index.js';
import { enumOf } from '../fields/types/index.js';

@ConfigurationProperties('spring.main')
export class MainProperties {
  allowBeanDefinitionOverriding = false;
  allowCircularReferences = false;
  lazyInitialization = false;
  logStartupInfo = true;
  registerShutdownHook = true;
  /** `false` is what an unquoted `off` means in the YAML that Spring reads. */
  @Property({ type: enumOf('console', 'log', 'off', 'false') }) bannerMode = 'console';
  /** `none` keeps the web starter from listening. */
  @Property({ type: enumOf('none', 'servlet', 'reactive') }) webApplicationType?: string;
}
