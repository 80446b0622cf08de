import type { AnyFunction } from '../../../reflection/index.js';
import type { BeanPostProcessor } from '../../definition/post-processors.js';

export const POST_PROCESSOR_METHODS = [
  'postProcessBeforeInstantiation',
  'postProcessMergedBeanDefinition',
  'postProcessAfterInstantiation',
  'postProcessProperties',
  'postProcessBeforeInitialization',
  'postProcessAfterInitialization',
  'postProcessBeforeDestruction',
] as const;

export interface Hook {
  readonly processor: BeanPostProcessor;
  readonly method: AnyFunction;
}

/** The registered post-processors by the method that they have. */
export type PostProcessorList = Record<(typeof POST_PROCESSOR_METHODS)[number], readonly Hook[]>;

export function emptyPostProcessorList(): PostProcessorList {
  return Object.fromEntries(POST_PROCESSOR_METHODS.map((name) => [name, []])) as unknown as PostProcessorList;
}

export function addPostProcessor(list: PostProcessorList, processor: BeanPostProcessor): void {
  for (const name of POST_PROCESSOR_METHODS) {
    const method = processor[name];
    if (method) list[name] = [...list[name].filter((hook) => hook.processor !== processor), { processor, method }];
  }
}
