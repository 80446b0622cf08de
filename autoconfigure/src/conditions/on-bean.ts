import type { BeanDefinitionRegistry, BeanType, ConditionTarget, Decorator, TypeReference } from '@vernal/core';
import { allOf, conditional, requireSome } from './conditional-decorator.js';

/** A type, a lazy type, a bean's name, or Spring's form with `type` and `name`. */
export type BeanSelector =
  | TypeReference
  | string
  | { readonly type?: TypeReference | readonly TypeReference[]; readonly name?: string | readonly string[] };

function resolve(selector: BeanSelector): (BeanType | string)[] {
  if (typeof selector === 'function' && selector.prototype === undefined) return [(selector as () => BeanType)()];
  if (typeof selector !== 'object' || selector.constructor !== Object) return [selector as BeanType | string];
  const { type = [], name = [] } = selector as Exclude<BeanSelector, TypeReference | string> & { type?: TypeReference };
  return [type, name].flat().flatMap(resolve);
}

function wantedBy(
  decorator: string,
  selectors: readonly BeanSelector[],
  target: ConditionTarget,
): readonly (BeanType | string)[] {
  return selectors.length === 0
    ? [target.beanType]
    : requireSome(decorator, requireSome(decorator, selectors).flatMap(resolve));
}

function lookFor(
  registry: BeanDefinitionRegistry,
  wanted: BeanType | string,
): { names: string[]; what: string; message: string; missingBeans: (BeanType | string)[] } {
  const isName = typeof wanted === 'string';
  const names = isName ? [wanted].filter((name) => registry.containsBean(name)) : registry.getBeanNamesForType(wanted);
  const what = isName ? `bean named '${wanted}'` : `${wanted.name} bean`;
  const found = isName
    ? `there is a ${what}`
    : `${wanted.name} is provided by ${names.map((name) => `'${name}'`).join(', ')}`;
  return {
    names,
    what,
    message: names.length > 0 ? found : `there is no ${what}`,
    missingBeans: names.length > 0 ? [] : [wanted],
  };
}

/** Matches if each of these beans is defined. With none given, it looks for the type of the bean being defined. */
export function ConditionalOnBean(...selectors: readonly BeanSelector[]): Decorator {
  return conditional(({ registry }, target) => {
    const results = wantedBy('ConditionalOnBean', selectors, target).map((wanted) => lookFor(registry, wanted));
    return allOf(
      results.map(({ names, what, message, missingBeans }) => ({
        match: names.length > 0,
        message,
        remedy: `Provide the ${what}`,
        missingBeans,
      })),
    );
  }, true);
}

/**
 * Matches if none of these beans is defined. With none given, it looks for the type of the bean being defined, which
 * is how a default backs off before the application's own.
 *
 * @example
 * @Bean()
 * @ConditionalOnMissingBean()
 * greeter(): Greeter { return new Greeter(); }
 */
export function ConditionalOnMissingBean(...selectors: readonly BeanSelector[]): Decorator {
  return conditional(({ registry }, target) => {
    const results = wantedBy('ConditionalOnMissingBean', selectors, target).map((wanted) => lookFor(registry, wanted));
    return allOf(results.map(({ names, message }) => ({ match: names.length === 0, message })));
  }, true);
}

/** Matches if there is one bean of the type, or one primary bean among several. */
export function ConditionalOnSingleCandidate(type: TypeReference): Decorator {
  return conditional(({ registry }, target) => {
    const [wanted] = wantedBy('ConditionalOnSingleCandidate', [type], target) as [BeanType];
    const { names, what, message, missingBeans } = lookFor(registry, wanted);
    if (registry.hasSingleCandidate(wanted)) return { match: true, message };
    return names.length === 0
      ? { match: false, message, remedy: `Provide the ${what}`, missingBeans }
      : { match: false, message: `${message}, and not exactly one is primary`, remedy: `Mark one ${what} @Primary` };
  }, true);
}
