import { type AbstractClass, checkOptions, type Decorator } from '@vernal/core/support';
import { MybatisError } from '../../model/mybatis-error.js';

/** The method that a decorator is written on. */
interface Site {
  /** `UserMapper.insert` */
  readonly place: string;
  readonly owner: AbstractClass;
  readonly name: string;
}

/** Refuses any place but an instance method, and records what `valueAt` makes of the decorator's arguments. */
export function onMethod<T>(
  decorator: string,
  annotation: (value: T) => Decorator,
  valueAt: (site: Site) => NoInfer<T>,
): MethodDecorator {
  return (target, name, descriptor) => {
    if (typeof name === 'object') {
      throw misuse(
        `@${decorator} is compiled as a standard decorator.`,
        'Set "experimentalDecorators": true in tsconfig.json.',
      );
    }
    const place = `${typeof target === 'function' ? target.name : target.constructor.name}.${String(name)}`;
    if (typeof target === 'function' || typeof name !== 'string' || typeof descriptor?.value !== 'function') {
      throw misuse(
        `@${decorator} is on ${place}, which is not an instance method.`,
        'Move it to a method of the mapper.',
      );
    }
    annotation(valueAt({ place, owner: target.constructor as AbstractClass, name }))(target, name, descriptor);
  };
}

export function checkTypedOptions(
  subject: string,
  options: object,
  types: Readonly<Record<string, string>>,
  required: readonly string[] = [],
): void {
  checkOptions(subject, options ?? {}, Object.keys(types), misuse);
  for (const [name, value] of Object.entries(options ?? {})) {
    if (value !== undefined && !types[name]?.split(' or ').includes(Array.isArray(value) ? 'list' : typeof value)) {
      throw misuse(`${subject}: ${name} is not a ${types[name]}.`, `Give ${name} a ${types[name]}.`);
    }
  }
  const missing = required.find((name) => Reflect.get(options ?? {}, name) === undefined);
  if (missing) throw misuse(`${subject} has no ${missing}.`, 'Add it. If it is there, check for a cycle of imports.');
}

export function misuse(message: string, action: string): MybatisError {
  return new MybatisError('VERNAL_INVALID_MAPPER_DECORATOR', message, { action });
}
