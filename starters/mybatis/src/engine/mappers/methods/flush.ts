import type { AbstractClass } from '@vernal/core/support';
import type { BatchResult } from '../../execute/batch.js';
import { misuse, onMethod } from '../decorators/decorator-checks.js';
import { methodMetadataOf } from '../decorators/mapper-metadata.js';
import { lineageOf } from './mapper-methods.js';

/**
 * Marks a method that runs the updates which a BATCH session holds.
 *
 * @example
 * @Flush()
 * flush() { return flushed(); } // Promise<BatchResult[]>
 */
export function Flush(): MethodDecorator {
  return onMethod('Flush', (metadata) => (metadata.isDefault = metadata.flushes = true));
}

/** Declares the result of a {@link Flush} method. */
export function flushed(): Promise<BatchResult[]> {
  throw misuse('flushed() is only the body of a @Flush() method.', 'Add @Flush(), and get the mapper from a session.');
}

const known = new WeakMap<AbstractClass, string[]>();

export function flushMethodsOf(mapper: AbstractClass): string[] {
  let names = known.get(mapper);
  if (names) return names;
  const prototypes = lineageOf(mapper).map(({ prototype }) => prototype);
  names = prototypes.flatMap((prototype) =>
    Object.getOwnPropertyNames(prototype).filter(
      (name) =>
        methodMetadataOf(prototype, name).flushes && prototypes.find((it) => Object.hasOwn(it, name)) === prototype,
    ),
  );
  known.set(mapper, names);
  return names;
}
