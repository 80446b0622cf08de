import { type AbstractClass, Decimal, statedTypeOf } from '@vernal/core/support';

/** Tells whether an object's field is a `Decimal`. One placeholder mostly meets one class, so the last answer is kept. */
export function decimalFieldTest(name: string): (owner: unknown) => boolean {
  let lastClass: unknown = Object;
  let isDecimal = false;
  return (owner) => {
    const type = owner?.constructor;
    if (type === lastClass) return isDecimal;
    const stated = typeof type === 'function' ? statedTypeOf(type as AbstractClass, name) : undefined;
    lastClass = type;
    return (isDecimal = stated?.kind === 'value' && stated.type === Decimal);
  };
}
