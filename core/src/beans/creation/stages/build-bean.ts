import type { FactoryBean } from '../../contracts/factory-bean.js';
import type { BeanRecord } from '../../definition/bean-record.js';
import { classPlanOf, stateOf } from '../state/bean-state.js';
import type { Creation } from '../state/creation.js';
import { badDefinition, wrappedAfterInjection } from '../state/creation-errors.js';
import { initialize, needsMoreThanConstruction, postProcess, publicName } from './initialize.js';
import { instantiate } from './instantiate.js';
import { populate } from './populate.js';
import { resolveDependency } from '../resolution/resolve-dependency.js';
import type { Steps } from '../steps/steps.js';
import type { CreationContext } from '../state/creation-context.js';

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
  context: CreationContext,
  creation: Creation,
  built: Built,
  args: unknown[] | undefined,
): Steps<void> {
  const { calls, postProcessors } = context;
  const { record } = creation;
  const { definition } = record;
  checkDefinition(record);
  if (record.factory) return yield* buildProduct(context, creation, record.factory, built);

  creation.isOrdering = true;
  for (const target of definition.dependsOn ?? []) {
    yield* resolveDependency(context, { target, required: true }, creation, record);
  }
  creation.isOrdering = false;

  const afterInitialization = postProcessors.postProcessAfterInitialization;
  for (const { processor, method } of postProcessors.postProcessBeforeInstantiation) {
    const replacement = yield* calls.call(creation, method, processor, [record.type, publicName(record)]);
    if (replacement == null) continue;
    built.bean = yield* postProcess(context, creation, afterInitialization, replacement);
    return;
  }

  const raw = yield* instantiate(context, creation, args);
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
  const plan = classPlanOf(record, raw as object, context.extensions);
  const { postProcessAfterInstantiation, postProcessProperties, postProcessBeforeInitialization } = postProcessors;
  let bean: unknown = raw;
  if (
    needsMoreThanConstruction(context, record, raw as object, plan) ||
    postProcessAfterInstantiation[0] ||
    postProcessProperties[0] ||
    postProcessBeforeInitialization[0]
  ) {
    yield* populate(context, creation, raw as object, plan.injections);
    bean = yield* initialize(context, creation, raw as object, plan);
  }
  built.initialized = raw;
  built.bean = afterInitialization[0] ? yield* postProcess(context, creation, afterInitialization, bean) : bean;
  if (creation.earlyUsers && built.bean !== raw) throw wrappedAfterInjection(record, creation.earlyUsers);
}

function* buildProduct(
  context: CreationContext,
  creation: Creation,
  factoryRecord: BeanRecord,
  built: Built,
): Steps<void> {
  const { record } = creation;
  (record.dependencies ??= new Set()).add(factoryRecord);
  const factory = (yield context.obtain(factoryRecord, creation)) as FactoryBean;
  const product = yield* context.calls.call(creation, factory.getObject, factory, []);
  if (product === undefined) throw badDefinition(record, 'came out undefined.', 'Return it from getObject().');
  built.isShared = factory.isSingleton();
  built.bean = yield* postProcess(context, creation, context.postProcessors.postProcessAfterInitialization, product);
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
