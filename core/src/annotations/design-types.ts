import type { AbstractClass } from '../reflection/index.js';
import { lazyRequire } from '../reflection/lazy-require.js';
import type { Member } from './define-annotation.js';

// Required, not imported: Node would first scan its source for exports, which takes longer than running it.
lazyRequire('reflect-metadata')();

// What the compiler recorded under emitDecoratorMetadata. `holder` is a prototype, an instance or, for statics, a class.

export function fieldTypeOf(holder: object, member: Member): unknown {
  return Reflect.getMetadata('design:type', holder, member);
}

export function returnTypeOf(holder: object, member: Member): unknown {
  return Reflect.getMetadata('design:returntype', holder, member);
}

export function parameterTypesOf(holder: object, member: Member): readonly unknown[] | undefined {
  return Reflect.getMetadata('design:paramtypes', holder, member) as unknown[] | undefined;
}

export function constructorTypesOf(type: AbstractClass): readonly unknown[] | undefined {
  return Reflect.getOwnMetadata('design:paramtypes', type) as unknown[] | undefined;
}
