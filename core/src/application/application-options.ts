import type { ApplicationContext, ApplicationListener } from '../context/index.js';
import type { ApplicationContextInitializer } from './extension-points.js';

export interface SpringApplicationOptions {
  /** Below every other source. */
  readonly defaultProperties?: Readonly<Record<string, unknown>>;
  readonly additionalProfiles?: readonly string[];
  /** They also hear the events that come before any bean exists. */
  readonly listeners?: readonly ApplicationListener[];
  readonly initializers?: readonly ApplicationContextInitializer[];
  readonly parent?: ApplicationContext;
  /** Stands in for `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Stands in for `process.cwd()`. */
  readonly cwd?: string;
}
