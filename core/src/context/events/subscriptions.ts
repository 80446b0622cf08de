import { parameterTypesOf } from '../../annotations/design-types.js';
import type { AnnotatedMember, Member } from '../../annotations/index.js';
import { resolveType } from '../../beans/contracts/token.js';
import { methodOf } from '../../beans/creation/stages/initialize.js';
import { rankOf } from '../../beans/decorators/order.js';
import type { BeanRecord } from '../../beans/definition/bean-record.js';
import { Order } from '../../beans/index.js';
import { isUsableType } from '../../beans/injection/read-dependency.js';
import { VernalError } from '../../errors/index.js';
import { type AbstractClass, describeClass, diagnosisOf } from '../../reflection/index.js';
import { type ApplicationListener, EventListener, type EventListenerOptions } from './event-listener.js';
import type { Subscription } from './event-multicaster.js';

export function listenerSubscription(listener: ApplicationListener): Subscription {
  return { rank: rankOf(listener), accepts: () => true, deliver: (event) => listener.onApplicationEvent(event) };
}

/** A bean's listener methods. A lazy or short-lived bean is obtained when one of its events comes. */
export function beanSubscriptions(record: BeanRecord, obtain: () => Promise<unknown>): Subscription[] {
  const actual = (record.instance as object | null | undefined)?.constructor as AbstractClass | undefined;
  const type = actual && actual !== Object ? actual : record.class;
  const methods = type ? EventListener.membersOf(type) : [];
  const hearsAll = methodOf(record.instance ?? type?.prototype, 'onApplicationEvent');
  if (methods.length === 0 && !hearsAll) return [];

  const subscription = (member: Member, classes: readonly AbstractClass[], order: number | undefined): Subscription => {
    const call = (bean: unknown, event: object): unknown =>
      Reflect.apply(methodOf(bean, member) as () => unknown, bean, [event]);
    return {
      rank: order ?? rankOf(record.instance, record.definition.order),
      replies: methods.some((method) => method.member === member),
      accepts: (event) => classes.some((each) => each === Object || event instanceof each),
      deliver: (event) =>
        record.isCreated ? call(record.instance, event) : obtain().then((bean) => call(bean, event)),
    };
  };
  const subscriptions: Subscription[] = methods.map((method) => ({
    ...subscription(method.member, eventClasses(method), Order.valuesOn(method.owner, method.member)[0]),
    dispatch: method.values.find(({ dispatch }) => dispatch)?.dispatch,
  }));
  if (hearsAll && !methods.some(({ member }) => member === 'onApplicationEvent')) {
    subscriptions.push(subscription('onApplicationEvent', [Object], undefined));
  }
  return subscriptions;
}

function eventClasses({ owner, member, isStatic, values }: AnnotatedMember<EventListenerOptions>): AbstractClass[] {
  const given = values.flatMap(({ classes = [] }) => classes).map(resolveType);
  const declared =
    parameterTypesOf(owner.prototype as object, member)
      ?.slice(0, 1)
      .filter(isUsableType) ?? [];
  const classes = given.length > 0 ? given : declared;
  if (!isStatic && classes.length > 0 && classes.every((each) => typeof each === 'function'))
    return classes as AbstractClass[];
  const problem = isStatic ? 'is static' : 'does not tell the class of its events';
  throw new VernalError('VERNAL_UNUSABLE_TYPE', `${describeClass(owner)}: the listener ${String(member)} ${problem}.`, {
    diagnosis: diagnosisOf(owner),
    action: 'Name the class on an instance method, as in @EventListener(OrderPlaced).',
  });
}
