import { type AbstractClass, type Class, describeClass, diagnosisOf, isClass, messageOf } from '@vernal/core/support';
import { MybatisError } from '../../model/mybatis-error.js';

export function instantiate<T extends object>(type: AbstractClass<T>): T {
  if (!isClass(type)) {
    throw new MybatisError('VERNAL_INVALID_MAPPER', `A mapper must be a class, not ${typeof type}.`, {
      action: 'Pass the class itself, and check for a cycle of imports.',
    });
  }
  const refuse = (reason: string, cause?: unknown): Error =>
    new MybatisError('VERNAL_INVALID_MAPPER', `${describeClass(type)} cannot be created: ${reason}.`, {
      diagnosis: diagnosisOf(type),
      action: 'Give the mapper a constructor without parameters, or none; put what needs other beans in a service.',
      cause,
    });
  if (type.length > 0) throw refuse('its constructor has parameters');
  try {
    return new (type as Class)() as T;
  } catch (error) {
    throw refuse(messageOf(error), error);
  }
}
