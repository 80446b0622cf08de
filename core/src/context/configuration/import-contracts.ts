import type { BeanDefinitionRegistry, BeanType } from '../../beans/index.js';
import type { SpringFactories } from '../../discovery/spring-factories.js';
import type { Class } from '../../reflection/index.js';
import type { ConditionContext } from '../conditions/condition.js';
import type { ConditionReport } from '../conditions/condition-report.js';
import type { ClassScanner } from '../scanning/class-scanner.js';
import type { DeclaredPropertySources } from './declared-property-sources.js';

/** What selectors and registrars can use. No bean exists yet. */
export interface ConfigurationContext extends ConditionContext {
  /** The folder of the application's package.json. */
  readonly root: string;
  readonly scanner: ClassScanner;
  readonly factories: SpringFactories;
  readonly report: ConditionReport;
  /** Treats classes as a component scan would: their conditions, @Bean methods and imports all apply. */
  registerComponents(classes: readonly Class[]): Promise<void>;
  /** @internal */
  readonly propertySources: DeclaredPropertySources;
}

/** Named in `@Import`, it chooses what to import. */
export interface ImportSelector {
  selectImports(importing: Class, context: ConfigurationContext): readonly Class[] | Promise<readonly Class[]>;
}

/** A selector that is asked after all of the application's own configuration is registered. */
export abstract class DeferredImportSelector implements ImportSelector {
  abstract selectImports(importing: Class, context: ConfigurationContext): readonly Class[] | Promise<readonly Class[]>;
}

/** Named in `@Import`, it registers definitions itself. */
export interface ImportBeanDefinitionRegistrar {
  registerBeanDefinitions(importing: Class, registry: BeanDefinitionRegistry, context: ConfigurationContext): unknown;
  /** Lets a missing bean be traced to the condition that kept this registrar from running. It cannot read fields. */
  wouldRegister?(type: BeanType): boolean;
}
