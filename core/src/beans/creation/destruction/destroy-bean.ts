import type { Member } from '../../../annotations/index.js';
import { messageOf } from '../../../errors/index.js';
import { getLogger } from '../../../logging/index.js';
import { type AbstractClass, lineage } from '../../../reflection/index.js';
import { PreDestroy } from '../../decorators/lifecycle-decorators.js';
import { INFERRED } from '../../definition/bean-definition.js';
import type { BeanRecord } from '../../definition/bean-record.js';
import { methodOf, publicName } from '../stages/initialize.js';
import type { Hook } from '../state/post-processor-list.js';

const log = getLogger('vernal.beans');
/** Not `shutdown`, which Spring infers: on a Redis client it stops the server. */
const CLOSERS: readonly Member[] = [Symbol.asyncDispose, 'close', Symbol.dispose];

/** Runs each destruction step of a bean. One that fails is logged, and the rest still run. */
export async function destroyBean(record: BeanRecord, bean: unknown, hooks: readonly Hook[]): Promise<void> {
  const name = publicName(record);
  const steps: [step: Member, run: () => unknown][] = hooks.map(({ processor }) => [
    `${processor.constructor.name}.postProcessBeforeDestruction`,
    () => processor.requiresDestruction?.(bean) !== false && processor.postProcessBeforeDestruction?.(bean, name),
  ]);
  for (const member of destroyMethods(record, bean)) {
    const method = methodOf(bean, member);
    if (method) steps.push([member, () => method.call(bean)]);
  }
  for (const [step, run] of steps) {
    try {
      await run();
    } catch (err) {
      log.error(`Destroying '${name}' failed in ${String(step)}: ${messageOf(err)}`, { err });
    }
  }
}

function destroyMethods({ definition }: BeanRecord, bean: unknown): Set<Member> {
  const type = (bean as object).constructor as AbstractClass | undefined;
  const annotated = type
    ? PreDestroy.membersOf(type).toSorted((a, b) => lineage(b.owner).length - lineage(a.owner).length)
    : [];
  const members = new Set<Member>([...annotated.map(({ member }) => member), 'destroy']);
  if (definition.destroyMethod !== INFERRED)
    return definition.destroyMethod ? members.add(definition.destroyMethod) : members;
  const closers = CLOSERS.filter((member) => methodOf(bean, member));
  // The closers of one object are spellings of the same step.
  const [closer] = closers.some((member) => members.has(member)) ? [] : closers;
  return closer ? members.add(closer) : members;
}
