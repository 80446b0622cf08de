import type { BeanDefinition, BeanType, Class } from '@vernal/core';
import type { TestProperties } from './test-properties.js';

/** A finished object, found by its own class and by `type`; or a definition, which the container builds. */
export type TestBean = { readonly name?: string } & (
  { readonly instance: unknown; readonly type?: BeanType; readonly primary?: boolean } | BeanDefinition
);

export interface ContextRunnerOptions {
  /** In any order. They are sorted, and applied after the user's beans. */
  readonly autoConfigurations?: readonly Class[];
  /** The user's components and configurations. */
  readonly configurations?: readonly Class[];
  readonly beans?: readonly TestBean[];
  readonly properties?: TestProperties;
  readonly profiles?: readonly string[];
  /** Packages that conditions treat as not installed. */
  readonly hiddenPackages?: readonly string[];
  readonly allowBeanDefinitionOverriding?: boolean;
  readonly allowCircularReferences?: boolean;
  readonly lazyInitialization?: boolean;
  /** Variables to see, such as `process.env`. Default: none. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The folder from which packages are found. Default: the working directory. */
  readonly root?: string;
  /** Read the configuration files, `.env` and `resources` of `root`. */
  readonly applicationFiles?: boolean;
  /** Loads scanned files. Under vitest: `(file) => import(file)`. */
  readonly importModule?: (file: string) => Promise<object>;
}

export const RUNNER_OPTIONS: readonly (keyof ContextRunnerOptions)[] = [
  'autoConfigurations',
  'configurations',
  'beans',
  'properties',
  'profiles',
  'hiddenPackages',
  'allowBeanDefinitionOverriding',
  'allowCircularReferences',
  'lazyInitialization',
  'env',
  'root',
  'applicationFiles',
  'importModule',
];
