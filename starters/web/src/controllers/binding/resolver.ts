import type { FastifyReply, FastifyRequest } from 'fastify';
import type { ParameterOptions } from '../decorators/parameters.js';
import { MappingError } from '../http/mistakes.js';
import type { FieldError } from '../http/request-binding-error.js';
import { compileSchema } from './compile-schema.js';
import { type Converter, refuse } from './converter.js';

/** Finds one argument in a request. */
export type Resolver = (request: FastifyRequest, reply: FastifyReply, errors: FieldError[]) => unknown;

export const unknownType = (source: string, example: string): MappingError =>
  new MappingError(
    'its type is not known at run time (an interface, a union, an array, or no decorator metadata, as under tsx).',
    `Name the type: @${source}(${example}).`,
  );

/** Conversion, then the check for presence, then the schema. */
export function checked(convert: Converter, { schema, required }: ParameterOptions, hasDefault: boolean): Converter {
  const validate = schema === undefined ? undefined : compileSchema(schema);
  const isRequired = required ?? !hasDefault;
  return (given, field, errors) => {
    const before = errors.length;
    const value = given === undefined ? undefined : convert(given, field, errors);
    if (errors.length > before) return undefined;
    if (value !== undefined) return validate ? validate(value, field, errors) : value;
    if (!isRequired) return undefined;
    // A schema may have a default of its own, or allow nothing.
    return validate && required === undefined ? validate(value, field, errors) : refuse(errors, field, 'is required');
  };
}
