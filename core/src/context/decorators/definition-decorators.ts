import { defineAnnotation } from '../../annotations/index.js';

const on = ['class', 'method'] as const;

/** Wins when several beans match. */
export const Primary = defineAnnotation<undefined, []>('Primary', { on });

/** These beans are created before this one, and destroyed after it. */
export const DependsOn = defineAnnotation<string[], string[]>('DependsOn', { on, value: (...names) => names });

export interface ScopeOptions {
  /** Inject a proxy that finds the current instance at each use. On by default in custom scopes. */
  readonly proxy?: boolean;
}

/** `singleton`, `prototype` or the name of a registered scope. */
export const Scope = defineAnnotation<ScopeOptions & { name: string }, [name: string, options?: ScopeOptions]>(
  'Scope',
  {
    on,
    value: (name, options) => ({ ...options, name }),
  },
);
