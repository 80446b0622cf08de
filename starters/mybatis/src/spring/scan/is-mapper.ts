import { type AbstractClass, type AnyFunction, bodyOf, isPromiseLike } from '@vernal/core/support';
import { mapperMetadataOf } from '../../engine/mappers/decorators/mapper-metadata.js';
import { statementMethodsOf } from '../../engine/mappers/methods/mapper-methods.js';
import { captureShapes } from '../../engine/mappers/methods/result-shape.js';

const SHAPES = ['one', 'many', 'keyed', 'cursor', 'affected', 'paged'];

/** Whether a class has `@Mapper`, or a method that has SQL or declares a result. */
export function isMapper(type: AbstractClass): boolean {
  if (mapperMetadataOf(type)) return true;
  return statementMethodsOf(type).some(({ annotatedIn, body }) => annotatedIn || declaresResult(type, body));
}

/** Only a body that is no more than `return many(…)` is ever run. */
function declaresResult(type: AbstractClass, body: AnyFunction): boolean {
  // Most methods of other classes need not be parsed.
  const source = String(body);
  if (!SHAPES.some((name) => source.includes(name))) return false;
  if (!SHAPES.includes(bodyOf(body).soleCall ?? '')) return false;
  const args = Array.from({ length: body.length }, () => []);
  try {
    const { shapes, returned } = captureShapes(() => Reflect.apply(body, Object.create(type.prototype), args));
    if (isPromiseLike(returned)) returned.then(undefined, () => {});
    return shapes.length > 0;
  } catch {
    return false; // some other function of the same name
  }
}
