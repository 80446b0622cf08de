import { type Class, type ConfigurationContext, DeferredImportSelector, defineAnnotation, Import } from '@vernal/core';
import type { AutoConfigurationReference } from './auto-configuration.js';
import { AutoConfigurationPackagesRegistrar } from './auto-configuration-packages.js';
import { selectAutoConfigurations } from './select-auto-configurations.js';

export interface EnableAutoConfigurationOptions {
  /** Auto-configurations never to apply: classes, or their names. */
  readonly exclude?: readonly AutoConfigurationReference[];
}

/** Several classes may enable auto-configuration. It is applied once, without what any of them excludes. */
const pendingExclusions = new WeakMap<ConfigurationContext, AutoConfigurationReference[]>();

class ExclusionCollector {
  selectImports(importing: Class, context: ConfigurationContext): Class[] {
    const earlier = pendingExclusions.get(context);
    const own = EnableAutoConfiguration.valuesOn(importing).flatMap((options) => options?.exclude ?? []);
    pendingExclusions.set(context, [...(earlier ?? []), ...own]);
    return earlier ? [] : [AutoConfigurationImportSelector];
  }
}

class AutoConfigurationImportSelector extends DeferredImportSelector {
  async selectImports(_importing: Class, context: ConfigurationContext): Promise<Class[]> {
    const candidates = await context.factories.load('EnableAutoConfiguration');
    return selectAutoConfigurations(candidates, pendingExclusions.get(context) ?? [], context);
  }
}

/** Applies the auto-configurations of the starters among the application's dependencies. */
export const EnableAutoConfiguration = defineAnnotation<EnableAutoConfigurationOptions>('EnableAutoConfiguration', {
  on: ['class'],
  composes: () => [Import(AutoConfigurationPackagesRegistrar, ExclusionCollector)],
});
