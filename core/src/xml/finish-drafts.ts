import { constructorTypesOf, parameterTypesOf } from '../annotations/design-types.js';
import { type BeanDefinition, type BeanDefinitionRegistry, BeanReference, InnerBean } from '../beans/index.js';
import { didYouMean } from '../errors/index.js';
import { type AbstractClass, type AnyFunction, parameterNames } from '../reflection/index.js';
import type { Draft, Drafts } from './draft.js';
import { factoryProduct } from './factory-product.js';
import { mergeCollections } from './merge-collections.js';
import { placeArguments } from './place-arguments.js';
import { badXml } from './tag.js';

/** Settles what depends on other beans: factory types, argument positions, merged collections and default methods. */
export function finishDrafts({ beans, merging, mentions }: Drafts, registry: BeanDefinitionRegistry): void {
  const started = new Set<BeanDefinition>();
  const find = (name: string | undefined): BeanDefinition | undefined => {
    if (name === undefined) return undefined;
    const isLocal = [name, ...registry.getAliases(name)].some((each) => registry.containsBeanDefinition(each));
    return isLocal ? registry.getBeanDefinition(name) : undefined;
  };
  const finished = (definition: BeanDefinition | undefined): BeanDefinition[] => {
    const lineage = new Set<BeanDefinition>();
    for (let each = definition; each && !lineage.has(each); each = find(each.parent)) lineage.add(each);
    for (const each of [...lineage].reverse()) finish(beans.get(each));
    return [...lineage];
  };
  const typeOf = (definition: BeanDefinition | undefined) => finished(definition).find(({ type }) => type)?.type;
  const typeOfValue = (value: unknown): unknown => {
    if (value instanceof InnerBean) return typeOf(value.definition);
    return value instanceof BeanReference ? typeOf(find(value.target as string)) : undefined;
  };

  function finish(draft: Draft | undefined): void {
    if (!draft || started.has(draft.definition)) return;
    const { definition, tag } = draft;
    started.add(definition);
    const parents = finished(find(definition.parent));
    const lineage = [definition, ...parents];
    const method = lineage.find((each) => each.factoryMethod)?.factoryMethod;
    const factoryBean = lineage.find((each) => each.factoryBean)?.factoryBean;
    const beanClass = lineage
      .map((each) => (beans.has(each) ? beans.get(each)?.beanClass : (each.factoryClass ?? each.type)))
      .find(Boolean) as AbstractClass | undefined;
    const owner = factoryBean ? (typeOf(find(factoryBean)) as AbstractClass | undefined) : undefined;
    const holder = (factoryBean ? owner?.prototype : beanClass) as object | undefined;
    if (method) {
      if (!factoryBean) definition.factoryClass = beanClass;
      const stated = lineage.map((each) => beans.get(each)?.statedType).find(Boolean);
      const known = stated ?? (factoryBean ? beanClass : undefined) ?? (holder && factoryProduct(holder, method));
      // Object keeps a parent's class, which is the factory, from being inherited as the type.
      definition.type = known ?? (parents.length > 0 ? Object : undefined);
    } else if (factoryBean && !definition.abstract) {
      throw badXml(tag, 'factory-bean needs a factory-method.', 'Name the method that makes the bean.');
    } else if (draft.statedType) {
      definition.provides = [...(definition.provides ?? []), draft.statedType];
    }
    if (draft.args.length > 0) {
      const callable: unknown = method ? holder && Reflect.get(holder, method) : beanClass;
      const names = typeof callable === 'function' ? parameterNames(callable as AnyFunction) : [];
      const types =
        (method ? holder && parameterTypesOf(holder, method) : beanClass && constructorTypesOf(beanClass)) ?? [];
      Object.assign(
        definition,
        placeArguments(draft.args, { names, types }, parents, types.length > 0 ? typeOfValue : () => undefined),
      );
    }
    mergeCollections(definition, parents, merging);
    applyDefaultMethods(draft, method ? definition.type : beanClass);
  }

  for (const draft of beans.values()) finish(draft);
  for (const [name, tag] of mentions) {
    if (!registry.containsBean(name)) {
      const hint = didYouMean(name, registry.getBeanDefinitionNames());
      throw badXml(tag, `no bean is named '${name}'.${hint}`, 'Correct the name, or define the bean.');
    }
    if (tag.attributes.parent && find(name)) {
      throw badXml(tag, `this context's '${name}' hides the parent's.`, 'Give one of the two another name.');
    }
  }
}

/** A default applies only to the classes that have such a method, and `init-method=""` turns it off. */
function applyDefaultMethods({ tag, defaults, definition }: Draft, type: unknown): void {
  for (const step of ['init', 'destroy'] as const) {
    const name = defaults.attributes[`default-${step}-method`];
    if (!name || tag.attributes[`${step}-method`] !== undefined) continue;
    const exists = typeof type === 'function' && name in (type.prototype as object);
    if (exists || (step === 'destroy' && name === '(inferred)')) definition[`${step}Method`] = name;
  }
}
