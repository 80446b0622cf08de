import type { AbstractClass } from '@vernal/core/support';
import type { BatchResult } from '../../execute/batch.js';
import { misuse, onMethod } from '../decorators/decorator-checks.js';
import { OrdinaryCode } from '../decorators/mapper-metadata.js';

/**
 * Marks a method that runs the updates which a BATCH session holds.
 *
 * @example
 * @Flush()
 * flush() { return flushed(); } // Promise<BatchResult[]>
 */
export function Flush(): MethodDecorator {
  return onMethod('Flush', OrdinaryCode, () => 'flush' as const);
}

/** Declares the result of a {@link Flush} method. */
export function flushed(): Promise<BatchResult[]> {
  throw misuse('flushed() is only the body of a @Flush() method.', 'Add @Flush(), and get the mapper from a session.');
}

/** An override without the decorator is a statement again. */
export function flushMethodsOf(mapper: AbstractClass): string[] {
  return OrdinaryCode.membersOf(mapper)
    .filter(({ values }) => values.includes('flush'))
    .filter(({ owner, member }) => owner.prototype[member] === mapper.prototype[member])
    .map(({ member }) => String(member));
}
