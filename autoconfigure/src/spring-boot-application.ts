import { type AbstractClass, ComponentScan, Configuration, defineAnnotation } from '@vernal/core';
import { EnableAutoConfiguration, type EnableAutoConfigurationOptions } from './selection/enable-auto-configuration.js';

export interface SpringBootApplicationOptions extends EnableAutoConfigurationOptions {
  /** Folders to scan in place of the class's own. */
  readonly scanBasePackages?: string | readonly string[];
  readonly scanBasePackageClasses?: readonly AbstractClass[];
  /** Files that scanning must not import, such as another program's entry module. */
  readonly scanExcludeFiles?: readonly RegExp[];
}

/**
 * Marks the main class: it scans its own folder and below, and enables auto-configuration.
 *
 * @example
 * @SpringBootApplication({ exclude: [DataSourceAutoConfiguration] })
 * class ShopApplication {}
 */
export const SpringBootApplication = defineAnnotation<SpringBootApplicationOptions>('SpringBootApplication', {
  on: ['class'],
  composes: ({ exclude, scanBasePackages, scanBasePackageClasses, scanExcludeFiles } = {}) => [
    Configuration(),
    EnableAutoConfiguration({ exclude }),
    ComponentScan({
      basePackages: scanBasePackages,
      basePackageClasses: scanBasePackageClasses,
      excludeFiles: scanExcludeFiles,
      isDefault: true,
    }),
  ],
});
