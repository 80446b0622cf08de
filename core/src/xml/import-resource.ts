import { defineAnnotation } from '../annotations/index.js';
import type { BeanDefinitionRegistry } from '../beans/index.js';
import { type ConfigurationContext, Import } from '../context/index.js';
import type { Class } from '../reflection/index.js';

class XmlRegistrar {
  async registerBeanDefinitions(
    importing: Class,
    _: BeanDefinitionRegistry,
    context: ConfigurationContext,
  ): Promise<void> {
    // Most applications have no XML, and should not pay for its reader.
    const { registerXml } = await import('./register-xml.js');
    await registerXml(ImportResource.valuesOn(importing).flat(), importing, context);
  }
}

/**
 * Registers the beans of Spring XML files. Locations may have wildcards and placeholders.
 *
 * @example
 * @ImportResource('classpath:spring/*.xml')
 */
export const ImportResource = defineAnnotation<string[], (string | readonly string[])[]>('ImportResource', {
  on: ['class'],
  value: (...locations) => locations.flat(),
  composes: () => [Import(XmlRegistrar)],
});
