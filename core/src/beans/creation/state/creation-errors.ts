import { messageOf, VernalError } from '../../../errors/index.js';
import { BeanCreationError } from '../../contracts/bean-errors.js';
import type { BeanRecord } from '../../definition/bean-record.js';
import { type Creation, shorten } from './creation.js';

const chains = new WeakMap<object, string>();

/** The beans that were being created when this error was thrown. */
export function creationChainOf(error: unknown): string | undefined {
  return error instanceof VernalError ? chains.get(error) : undefined;
}

/** Our own errors already say what is wrong, and keep their class and code. Anything else is wrapped, once. */
export function creationFailure(thrown: unknown, creation: Creation): VernalError {
  const { record } = creation;
  const error =
    thrown instanceof VernalError
      ? thrown
      : new BeanCreationError(
          record.name,
          `${record.describe()} could not be created as '${record.name}': ${messageOf(thrown)}`,
          thrown,
          record.diagnosis(),
        );
  if (!chains.has(error)) chains.set(error, creation.chain());
  return error;
}

export function cycleError(cycle: readonly Creation[]): VernalError {
  const records = cycle.map(({ record }) => record);
  const names = shorten([...records.map(({ name }) => name), records[0]?.name ?? '']).join(' -> ');
  const shown = records.length > 12 ? [] : records.map((record) => `│  ${record.name}: ${record.describe()}`);
  const drawing = shown.length > 0 ? ['┌─────┐', shown.join('\n│     ↓\n'), '└─────┘'] : [];
  const lazily = 'or inject one of them with @Lazy() or as an ObjectProvider';
  let action = `Break the cycle, ${lazily}. A constructor or factory cannot take part in a cycle.`;
  if (cycle.some(({ isOrdering }) => isOrdering)) action = 'Remove one @DependsOn: it cannot take part in a cycle.';
  else if (records[0]?.scope !== 'singleton') action = `Break the cycle, ${lazily}. Only singletons can form a cycle.`;
  else if (cycle[0]?.early)
    action = `Break the cycle, ${lazily}. As a last resort, set spring.main.allow-circular-references=true.`;
  return new VernalError('VERNAL_BEAN_CYCLE', [`Beans depend on each other: ${names}`, ...drawing].join('\n'), {
    action,
    diagnosis: { ...records[0]?.diagnosis(), beanChain: names },
  });
}

export function wrappedAfterInjection(record: BeanRecord, users: readonly BeanRecord[]): VernalError {
  const names = users.map(({ name }) => `'${name}'`).join(', ');
  return new VernalError(
    'VERNAL_BEAN_CYCLE',
    `'${record.name}' was injected raw into ${names} to resolve a cycle, and a post-processor then wrapped it.`,
    { action: 'Break the cycle, or inject it with @Lazy(), so that every user gets the wrapped bean.' },
  );
}

export function badDefinition(record: BeanRecord, problem: string, action: string): VernalError {
  return new VernalError('VERNAL_BAD_BEAN_DEFINITION', `${record.describe()}: the bean '${record.name}' ${problem}`, {
    action,
    diagnosis: record.diagnosis(),
  });
}

export function contextClosed(name: string): VernalError {
  return new VernalError('VERNAL_CONTEXT_CLOSED', `The bean '${name}' was asked for after its context closed.`, {
    action: 'Finish the work before close(), or hold on to the bean through injection.',
  });
}
