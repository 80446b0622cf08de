import { VernalError } from '@vernal/core';

export function required<T>(value: T | undefined, bean: string, property: string): T {
  if (value) return value;
  throw new VernalError('VERNAL_BAD_BEAN_DEFINITION', `A ${bean} needs its ${property}.`, {
    action: `Give it <property name="${property}" ref="…"/>.`,
  });
}
