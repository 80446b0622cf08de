import { type AbstractClass, type AnyFunction, isPromiseLike } from '@vernal/core/support';
import { mapperMetadataOf } from '../../engine/mappers/decorators/mapper-metadata.js';
import { statementMethodsOf } from '../../engine/mappers/methods/mapper-methods.js';
import { captureShapes } from '../../engine/mappers/methods/result-shape.js';

/** A body that is only `return many(…)`, as an ES module or CommonJS writes it. No other body is ever run. */
const DECLARATION =
  /^[^]*?\)\s*\{\s*return\s+(?:\(0,\s*)?(?!this\.)(?:[\w$]+\.)?(?:one|many|keyed|cursor|affected|paged)\)?\([^()]*\);?\s*\}$/;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

/** Whether a class has `@Mapper`, or a method that has SQL or declares a result. */
export function isMapper(type: AbstractClass): boolean {
  if (mapperMetadataOf(type)) return true;
  return statementMethodsOf(type).some(({ annotatedIn, body }) => annotatedIn || declaresResult(type, body));
}

function declaresResult(type: AbstractClass, body: AnyFunction): boolean {
  if (!DECLARATION.test(body.toString().replace(COMMENT, ''))) return false;
  const args = Array.from({ length: body.length }, () => []);
  try {
    const { shapes, returned } = captureShapes(() => Reflect.apply(body, Object.create(type.prototype), args));
    if (isPromiseLike(returned)) returned.then(undefined, () => {});
    return shapes.length > 0;
  } catch {
    return false; // some other function of the same name
  }
}
