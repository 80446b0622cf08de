import { isSubclass } from '../../beans/contracts/token.js';
import { methodOf } from '../../beans/creation/stages/initialize.js';
import { POST_PROCESSOR_METHODS } from '../../beans/creation/state/post-processor-list.js';
import { rankOf } from '../../beans/decorators/order.js';
import type { DefaultBeanFactory } from '../../beans/default-bean-factory.js';
import type { BeanRecord } from '../../beans/definition/bean-record.js';
import {
  BeanDefinitionRegistryPostProcessor,
  BeanFactoryPostProcessor,
  BeanPostProcessor,
  type ConfigurableBeanFactory,
  PriorityOrdered,
} from '../../beans/index.js';
import type { AbstractClass } from '../../reflection/index.js';

const REGISTRY = 'postProcessBeanDefinitionRegistry';
const FACTORY = 'postProcessBeanFactory';

/** Runs the registry post-processors, those that they add included, and then the factory post-processors. */
export async function runFactoryPostProcessors(
  factory: DefaultBeanFactory,
  context: ConfigurableBeanFactory,
): Promise<void> {
  const run = async (processor: unknown, method: string): Promise<void> => {
    if (!methodOf(processor, method)) return;
    await (processor as Record<string, (argument: unknown) => unknown>)[method]?.(context);
    factory.registry.adoptChanges();
  };
  const done = new Map<BeanRecord, unknown>();
  const pending = (base: AbstractClass, method: string) =>
    find(factory, base, [method]).filter((record) => !done.has(record));
  const step = (method: string) => async (processor: unknown, record: BeanRecord) => {
    done.set(record, processor);
    await run(processor, method);
  };
  for (let records; (records = pending(BeanDefinitionRegistryPostProcessor, REGISTRY)).length > 0;) {
    await inOrder(factory, records, step(REGISTRY));
  }
  for (const processor of done.values()) await run(processor, FACTORY);
  await inOrder(factory, pending(BeanFactoryPostProcessor, FACTORY), step(FACTORY));
}

export async function registerBeanPostProcessors(factory: DefaultBeanFactory): Promise<void> {
  await inOrder(factory, find(factory, BeanPostProcessor, POST_PROCESSOR_METHODS), (processor) =>
    factory.addPostProcessor(processor as BeanPostProcessor),
  );
}

function find(factory: DefaultBeanFactory, base: AbstractClass, methods: readonly string[]): BeanRecord[] {
  return factory.registry
    .records()
    .map((record) => record.factory ?? record)
    .filter((record) => {
      const shape: unknown = record.instance ?? record.class?.prototype;
      return (
        !record.definition.abstract && (record.types.includes(base) || methods.some((name) => methodOf(shape, name)))
      );
    });
}

/** In three groups, each created only when the one before is at work, so that the earlier can process the later. */
async function inOrder(
  factory: DefaultBeanFactory,
  records: readonly BeanRecord[],
  use: (processor: unknown, record: BeanRecord) => unknown,
): Promise<void> {
  const groupOf = (record: BeanRecord): number => {
    if (isSubclass(record.class, PriorityOrdered)) return 0;
    return record.definition.order !== undefined || methodOf(record.class?.prototype, 'getOrder') ? 1 : 2;
  };
  for (const group of [0, 1, 2]) {
    const created: { record: BeanRecord; processor: unknown; rank: number }[] = [];
    for (const record of records.filter((each) => groupOf(each) === group)) {
      const processor = await factory.obtain(record);
      created.push({ record, processor, rank: rankOf(processor, record.definition.order) });
    }
    for (const { processor, record } of created.sort((a, b) => a.rank - b.rank)) await use(processor, record);
  }
}
