import { bodyOf, isPromiseLike, messageOf, parameterNames } from '@vernal/core/support';
import type { MappedStatement } from '../../model/mapped-statement.js';
import { describePlace } from '../../model/place.js';
import { PageRequest } from '../../paging/page-request.js';
import { OrdinaryCode, ownValues } from '../decorators/mapper-metadata.js';
import { type MapperMethod, methodError } from './mapper-methods.js';
import type { MethodParameters } from './method-parameters.js';
import { parameterTypesOf } from './parameter-types.js';
import { captureShapes, type ResultShape } from './result-shape.js';

const ACTION =
  'Return just one(T), many(T), keyed(T, key), cursor(T), paged(T) or affected(); mark ordinary code with @Default().';

/** Runs a method's body, on an instance so that a base mapper can say `many(this.entity)`. */
export function declaredShape(method: MapperMethod, instance: object): ResultShape {
  const { body, annotatedIn, name } = method;
  const refuse = (reason: string, cause?: unknown): Error =>
    methodError(method, 'VERNAL_INVALID_MAPPER_METHOD', reason, ACTION, cause);
  if (annotatedIn && ownValues(OrdinaryCode, annotatedIn, name).length > 0)
    throw refuse('has both SQL and @Default().');
  // A destructured parameter needs something to take apart.
  const args = parameterNames(body).map((parameter) => (parameter === undefined ? [] : undefined));
  let captured: ReturnType<typeof captureShapes>;
  try {
    captured = captureShapes(() => Reflect.apply(body, instance, args));
  } catch (error) {
    throw refuse(`failed when its body was run to find its result: ${messageOf(error).replace(/\.$/, '')}.`, error);
  }
  const { shapes, returned } = captured;
  const [shape] = shapes;
  const isAsync = isPromiseLike(returned);
  // What an async body rejects with is reported as its missing result.
  if (isAsync) returned.then(undefined, () => {});
  if (!shape) throw refuse('declares no result.');
  if (shapes.length > 1 || (isAsync ? bodyOf(body).awaits : returned !== shape)) {
    throw refuse('does more than declare its result; its body is not run on a call.');
  }
  if (shape.type !== undefined && typeof shape.type !== 'function') throw refuse(`gives ${shape.kind}() no class.`);
  if (shape.kind === 'keyed' && !shape.key) throw refuse('gives keyed() no key.');
  return shape;
}

export function checkShapeFits(method: MapperMethod, shape: ResultShape, { kind, place }: MappedStatement): void {
  if ((kind === 'select') !== (shape.kind === 'affected')) return;
  const where = place.line === undefined ? '' : ` (${describePlace(place)})`;
  throw methodError(
    method,
    'VERNAL_RESULT_SHAPE_MISMATCH',
    `returns ${shape.kind}(), but its statement${where} is ${/^[iu]/.test(kind) ? 'an' : 'a'} ${kind}.`,
    kind === 'select'
      ? 'Return one(T), many(T), keyed(T, key), cursor(T) or paged(T).'
      : 'Return affected(). To read the rows of a RETURNING clause, declare the statement as a select.',
  );
}

export function checkBoundsFit(method: MapperMethod, { kind }: ResultShape, { boundsAt }: MethodParameters): void {
  if (kind === 'paged') return;
  if (parameterTypesOf(method).includes(PageRequest)) {
    const message = `takes a PageRequest, which ${kind}() cannot use.`;
    throw methodError(method, 'VERNAL_RESULT_SHAPE_MISMATCH', message, 'Return paged(T).');
  }
  if (boundsAt === undefined || kind === 'many' || kind === 'keyed') return;
  const action = 'Return many(T) or keyed(T, key), or rename the parameter.';
  throw methodError(method, 'VERNAL_INVALID_MAPPER_METHOD', `takes rowBounds, which ${kind}() cannot use.`, action);
}
