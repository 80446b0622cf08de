import { type ApplicationContext, type BeanDefinition, type BeanType, VernalError } from '@vernal/core';
import { didYouMean } from '@vernal/core/support';
import { checkTestOptions } from './check-options.js';

/** Names a bean by `type`, by `name` or by both, and gives what stands in for it. */
export interface BeanReplacement {
  /** Among several beans of the type, the primary one is replaced. */
  readonly type?: BeanType;
  readonly name?: string;
  /** Used as it is: not injected into, intercepted, initialized or destroyed. */
  readonly instance: unknown;
  /** Add the bean if the application has none to replace. */
  readonly optional?: boolean;
}

const standInName = (index: number): string => `testReplacement#${index}`;

/** Puts each replacement in the place of the original, with its name, types and qualifiers, before beans are made. */
export class BeanReplacer {
  readonly #context: ApplicationContext;
  readonly #pending: Map<number, BeanReplacement>;

  constructor(context: ApplicationContext, replacements: readonly BeanReplacement[]) {
    for (const replacement of replacements) {
      checkTestOptions('A replacement', replacement, ['type', 'name', 'instance', 'optional']);
      if ((replacement.type ?? replacement.name) && replacement.instance !== undefined) continue;
      throw new VernalError('VERNAL_BAD_TEST_OPTION', 'A replacement needs a type or a name, and an instance.', {
        action: 'Write it as { type: Mailer, instance: fakeMailer }.',
      });
    }
    this.#context = context;
    this.#pending = new Map(replacements.entries());
  }

  /** Lets conditions see the beans that may have no original. */
  addStandIns(): void {
    for (const [index, { type, instance, optional }] of this.#pending) {
      if (optional && type && !this.#context.containsBean(type))
        this.#context.registerSingleton(standInName(index), instance, { provides: [type] });
    }
  }

  postProcessBeanDefinitionRegistry(): void {
    for (const [index, replacement] of this.#pending) {
      const name = this.#originalOf(replacement, standInName(index));
      if (name !== undefined) this.#settle(index, name, replacement);
    }
  }

  /** By now other post-processors have added their definitions. */
  postProcessBeanFactory(): void {
    this.postProcessBeanDefinitionRegistry();
    for (const [index, replacement] of this.#pending) {
      const { type, name, optional } = replacement;
      if (optional) {
        this.#settle(index, name ?? standInName(index), replacement);
        continue;
      }
      const wanted = [type && `of type ${type.name}`, name && `named '${name}'`].filter(Boolean).join(' ');
      const hint = name ? didYouMean(name, this.#context.getBeanDefinitionNames()) : '';
      throw new VernalError('VERNAL_NOTHING_TO_REPLACE', `There is no bean ${wanted} to replace.${hint}`, {
        action: 'Correct the replacement, or give it optional: true to add the bean.',
      });
    }
  }

  #originalOf({ type, name }: BeanReplacement, standIn: string): string | undefined {
    const context = this.#context;
    const names = (type ? context.getBeanNamesForType(type) : context.getBeanDefinitionNames())
      .map((each) => each.replace(/^&/, ''))
      .filter((each) => each !== standIn && (!name || each === name || context.getAliases(each).includes(name)));
    if (names.length <= 1) return names[0];
    const primaries = names.filter((each) => context.getBeanDefinition(each).primary);
    if (primaries.length === 1) return primaries[0];
    throw new VernalError('VERNAL_AMBIGUOUS_REPLACEMENT', `${type?.name} is provided by ${names.join(', ')}.`, {
      action: 'Add the name of the one to replace.',
    });
  }

  #settle(index: number, name: string, { type, instance }: BeanReplacement): void {
    const context = this.#context;
    if (context.containsBeanDefinition(standInName(index))) context.removeBeanDefinition(standInName(index));
    const exists = context.containsBeanDefinition(name);
    const original: BeanDefinition = exists ? context.getBeanDefinition(name) : {};
    const { provides = [], primary, qualifiers, order, autowireCandidate } = original;
    const types = [exists ? context.getType(name) : undefined, type, ...provides].filter((each) => each !== undefined);
    if (exists) context.removeBeanDefinition(name);
    context.registerSingleton(name, instance, { provides: [...new Set(types)], primary });
    Object.assign(context.getBeanDefinition(name), { qualifiers, order, autowireCandidate });
    this.#pending.delete(index);
  }
}
