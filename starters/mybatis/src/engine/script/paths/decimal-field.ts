import { type AbstractClass, Decimal, statedTypeOf } from '@vernal/core/support';
import { SqlParameterValue } from '@vernal/starter-jdbc';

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

/** MySQL and SQLite would read `1,5` as 1. */
export function asDecimal(text: string): SqlParameterValue {
  if (text !== '' && Decimal.parse(text) === undefined) throw new TypeError(`its field must hold ${Decimal.expected}.`);
  return new SqlParameterValue('DECIMAL', text);
}
