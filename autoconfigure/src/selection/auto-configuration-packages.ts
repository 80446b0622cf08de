import path from 'node:path';
import type { BeanDefinitionRegistry, Class } from '@vernal/core';
import { declaringFile } from '@vernal/core/support';

const BEAN_NAME = 'autoConfigurationPackages';

/**
 * The application's base folders: those of its classes with `@SpringBootApplication` or `@EnableAutoConfiguration`.
 * A starter scans them for its own kind of class. It is also a bean.
 *
 * @example
 * await context.scanner.scan({ basePackages: AutoConfigurationPackages.get(context.registry) });
 */
export class AutoConfigurationPackages {
  readonly folders: readonly string[];

  constructor(folders: readonly string[]) {
    this.folders = folders;
  }

  /** Absolute folders; none where auto-configuration is not enabled by a decorator. */
  static get(registry: BeanDefinitionRegistry): readonly string[] {
    return registry.containsBeanDefinition(BEAN_NAME)
      ? (registry.getBeanDefinition(BEAN_NAME).args?.[0] as string[])
      : [];
  }
}

export class AutoConfigurationPackagesRegistrar {
  registerBeanDefinitions(importing: Class, registry: BeanDefinitionRegistry): void {
    const file = declaringFile(importing);
    const folders = [...new Set([...AutoConfigurationPackages.get(registry), ...(file ? [path.dirname(file)] : [])])];
    if (registry.containsBeanDefinition(BEAN_NAME)) registry.removeBeanDefinition(BEAN_NAME);
    registry.registerBeanDefinition(BEAN_NAME, { type: AutoConfigurationPackages, args: [folders] });
  }
}
