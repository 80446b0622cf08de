import type { Environment } from '../environment/index.js';

export interface ContextSettings {
  /** By default, the parent's, or the process's variables. */
  readonly environment?: Environment;
  /** The folder whose package.json names the starters. By default, the nearest above the calling file. */
  readonly root?: string;
  /** What `file:` locations are relative to. */
  readonly cwd?: string;
  /** False leaves the `resources` folder of `root` off the classpath. The starters' folders stay on it. */
  readonly applicationResources?: boolean;
  /** Packages that conditions treat as not installed. */
  readonly hiddenPackages?: readonly string[];
  readonly allowBeanDefinitionOverriding?: boolean;
  readonly allowCircularReferences?: boolean;
  /** Create singletons on first use, unless they say `@Lazy(false)`. */
  readonly lazyInitialization?: boolean;
}
