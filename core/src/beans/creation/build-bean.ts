import type { FactoryBean } from '../contracts/factory-bean.js';
import type { BeanRecord } from '../definition/bean-record.js';
import { classPlanOf, stateOf } from './bean-state.js';
import type { Creation } from './creation.js';
import { badDefinition, wrappedAfterInjection } from './creation-errors.js';
import { initialize, needsMoreThanConstruction, postProcess, publicName } from './initialize.js';
import { instantiate } from './instantiate.js';
import { populate } from './populate.js';
import { resolveDependency } from './resolve-dependency.js';
import type { Steps } from './steps.js';
import type { Workshop } from './workshop.js';

export interface Built {
  /** What users of the bean get. */
  bean?: unknown;
  /** What the destroy callbacks run on; set once its init methods have run. */
  initialized?: unknown;
  /** False for a FactoryBean's product that is made anew each time. */
  isShared?: boolean;
  /** A scoped bean is ready to be handed out. */
  isComplete?: boolean;
}

/** One bean's life from its definition to its last post-processor. The result goes into `built`. */
export function* buildBean(
  workshop: Workshop,
  creation: Creation,
  built: Built,
  args: unknown[] | undefined,
): Steps<void> {
  const { calls, postProcessors } = workshop;
  const { record } = creation;
  const { definition } = record;
  checkDefinition(record);
  if (record.factory) return yield* buildProduct(workshop, creation, record.factory, built);

  creation.isOrdering = true;
  for (const target of definition.dependsOn ?? []) {
    yield* resolveDependency(workshop, { target, required: true }, creation, record);
  }
  creation.isOrdering = false;

  const afterInitialization = postProcessors.postProcessAfterInitialization;
  for (const { processor, method } of postProcessors.postProcessBeforeInstantiation) {
    const replacement = yield* calls.call(creation, method, processor, [record.type, publicName(record)]);
    if (replacement == null) continue;
    built.bean = yield* postProcess(workshop, creation, afterInitialization, replacement);
    return;
  }

  const raw = yield* instantiate(workshop, creation, args);
  built.bean = raw;
  if (raw === null) return;
  const state = stateOf(record);
  if (!state.isDefinitionProcessed) {
    state.isDefinitionProcessed = true;
    for (const { processor, method } of postProcessors.postProcessMergedBeanDefinition) {
      yield* calls.call(creation, method, processor, [definition, record.type, publicName(record)]);
    }
  }
  creation.early = raw;
  const plan = classPlanOf(record, raw as object, workshop.extensions);
  state.needsNothingMore = !needsMoreThanConstruction(workshop, record, raw as object, plan);
  const { postProcessAfterInstantiation, postProcessProperties, postProcessBeforeInitialization } = postProcessors;
  let bean: unknown = raw;
  if (
    !state.needsNothingMore ||
    postProcessAfterInstantiation[0] ||
    postProcessProperties[0] ||
    postProcessBeforeInitialization[0]
  ) {
    yield* populate(workshop, creation, raw as object, plan.injections);
    bean = yield* initialize(workshop, creation, raw as object, plan);
  }
  built.initialized = raw;
  built.bean = afterInitialization[0] ? yield* postProcess(workshop, creation, afterInitialization, bean) : bean;
  if (creation.earlyUsers && built.bean !== raw) throw wrappedAfterInjection(record, creation.earlyUsers);
}

function* buildProduct(workshop: Workshop, creation: Creation, factoryRecord: BeanRecord, built: Built): Steps<void> {
  const { record } = creation;
  (record.dependencies ??= new Set()).add(factoryRecord);
  const factory = (yield workshop.obtain(factoryRecord, creation)) as FactoryBean;
  const product = yield* workshop.calls.call(creation, factory.getObject, factory, []);
  if (product === undefined) throw badDefinition(record, 'came out undefined.', 'Return it from getObject().');
  built.isShared = factory.isSingleton();
  built.bean = yield* postProcess(workshop, creation, workshop.postProcessors.postProcessAfterInitialization, product);
}

function checkDefinition(record: BeanRecord): void {
  const { parent, abstract } = record.definition;
  if (abstract) throw badDefinition(record, 'is abstract.', 'Ask for a bean that has it as its parent.');
  if (parent !== undefined) {
    throw badDefinition(
      record,
      `inherits from '${parent}', which is not defined, or whose own parent is not.`,
      'Define the parent.',
    );
  }
}
