import type { StandardSchemaV1 } from '@standard-schema/spec';
import { isPromiseLike } from '@vernal/core/support';
import { MappingError } from '../http/mistakes.js';
import { below, type Converter, refuse } from './converter.js';

/** A converter that validates. It gives a promise only if the schema does. */
export function compileSchema(schema: StandardSchemaV1): Converter {
  const standard = (schema as Partial<StandardSchemaV1> | null)?.['~standard'];
  if (typeof standard?.validate !== 'function') {
    throw new MappingError(
      'its schema is not a Standard Schema.',
      'Use a schema of zod, Valibot, ArkType or the like.',
    );
  }
  return (value, field, errors) => {
    const finish = (result: StandardSchemaV1.Result<unknown>): unknown => {
      if (!result.issues) return result.value;
      if (result.issues.length === 0) refuse(errors, field, 'is not valid');
      for (const { path = [], message } of result.issues) refuse(errors, [...path].reduce(step, field), message);
      return undefined;
    };
    const result = standard.validate(value);
    return isPromiseLike(result) ? Promise.resolve(result).then(finish) : finish(result);
  };
}

function step(field: string, segment: PropertyKey | StandardSchemaV1.PathSegment): string {
  const key = typeof segment === 'object' ? segment.key : segment;
  return typeof key === 'number' ? `${field}[${key}]` : below(field, String(key));
}
