import type { Member } from '../../../annotations/index.js';
import type { AbstractClass } from '../../../reflection/index.js';
import { PostConstruct } from '../../decorators/lifecycle-decorators.js';
import type { BeanRecord } from '../../definition/bean-record.js';
import { type MemberInjection, memberInjections } from '../../injection/injection-points.js';
import type { Argument } from './plan-arguments.js';
import type { Creation } from './creation.js';
import type { BeanExtension, BeanFinisher } from './creation-context.js';

/** What decorators say about the class of a bean's instances, read once. */
export interface ClassPlan {
  readonly type: unknown;
  readonly injections: readonly MemberInjection[];
  readonly finishers: readonly BeanFinisher[];
  readonly postConstruct: readonly Member[];
}

class BeanState {
  /** The singleton's creation that is under way. */
  creation: Creation | undefined;
  /** How many creations of this bean are under way. */
  active = 0;
  arguments: readonly Argument[] | undefined;
  plan: ClassPlan | undefined;
  isDefinitionProcessed = false;
  proxy: unknown;
}

export function stateOf(record: BeanRecord): BeanState {
  return (record.state ??= new BeanState()) as BeanState;
}

export function classPlanOf(record: BeanRecord, bean: object, extensions: readonly BeanExtension[]): ClassPlan {
  const state = stateOf(record);
  const type = (typeof bean.constructor === 'function' ? bean.constructor : Object) as AbstractClass;
  if (state.plan?.type === type) return state.plan;
  return (state.plan = {
    type,
    injections: memberInjections(type),
    finishers: extensions.map((extension) => extension(type, record)).filter((finisher) => finisher !== undefined),
    postConstruct: PostConstruct.membersOf(type).map(({ member }) => member),
  });
}
