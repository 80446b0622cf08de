import { type Annotation, defineAnnotation } from '../../annotations/index.js';
import { Token, type TypeReference } from '../contracts/token.js';

export interface InjectOptions {
  /** False leaves the place undefined, or at its default, when there is no such bean. */
  readonly required?: boolean;
  /** Every match as an array or as a Map by name, or an ObjectProvider. Decorator metadata implies it. */
  readonly as?: 'list' | 'map' | 'provider';
}

export interface Injection extends InjectOptions {
  readonly target?: TypeReference | string;
  /** An argument was written but is undefined, as an import is in a CommonJS cycle. */
  readonly isUnset?: boolean;
}

type InjectArguments = [target?: TypeReference | string, options?: InjectOptions] | [options: InjectOptions];

function toInjection(...args: InjectArguments): Injection {
  const [first, options] = args;
  if (typeof first === 'object' && !(first instanceof Token)) return first;
  return { ...options, target: first, isUnset: args.length === 1 && first === undefined };
}

/**
 * Injects a bean into a parameter, a field or a setter: by the declared type, or by the type or name given.
 *
 * @example
 * @Autowired() orders!: OrderService;
 * @Autowired(Plugin, { as: 'list' }) plugins!: Plugin[];
 */
export const Autowired: Annotation<Injection, InjectArguments> = defineAnnotation('Autowired', { value: toInjection });

/** Another name for `@Autowired`. */
export const Inject = Autowired;

/** The dependency may be missing. */
export const Optional = defineAnnotation<undefined, []>('Optional', { on: ['parameter', 'field', 'method'] });

/** On a bean, a label. Where one is injected, the label, name or alias that it must have. */
export const Qualifier = defineAnnotation<string, [label: string]>('Qualifier');

/** On a bean: create it on first use. Where one is injected: inject a proxy that looks it up on first use. */
export const Lazy = defineAnnotation<boolean, [lazy?: boolean]>('Lazy', { value: (lazy = true) => lazy });

export interface ValueInjection {
  readonly text: string;
  readonly type?: unknown;
}

/**
 * Injects text with placeholders resolved, converted to the declared type or to the one given.
 *
 * @example
 * @Value('${shop.timeout:5s}', { type: Duration }) timeout!: number;
 */
export const Value = defineAnnotation<ValueInjection, [text: string, options?: { readonly type?: unknown }]>('Value', {
  on: ['parameter', 'field', 'method'],
  value: (text, options) => ({ text, type: options?.type }),
});

/** The container replaces this method's body with a lookup of its return type, or of the type or name given. */
export const Lookup = defineAnnotation<TypeReference | string | undefined>('Lookup', { on: ['method'] });
