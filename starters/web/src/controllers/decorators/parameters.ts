import type { StandardSchemaV1 } from '@standard-schema/spec';
import { type Decorator, defineAnnotation, type PropertyType } from '@vernal/core';
import { isPlainObject } from '@vernal/core/support';

export interface BodyOptions {
  /** The declared type by default. */
  readonly type?: PropertyType;
  /** Any Standard Schema. The method gets its output. */
  readonly schema?: StandardSchemaV1;
  /** True, unless there is a default value. */
  readonly required?: boolean;
}

export interface ParameterOptions extends BodyOptions {
  /** The parameter's name by default. */
  readonly name?: string;
  /** Stands in for a missing or empty value, and is converted as one would be. */
  readonly defaultValue?: string | number | boolean | bigint;
}

export type NamedSource = 'PathVariable' | 'RequestParam' | 'RequestHeader' | 'CookieValue' | 'RequestPart';
export type Source = NamedSource | 'RequestBody' | 'ModelAttribute' | 'Req' | 'Res';

/** What all the parameter decorators record. */
export const ParameterSource = defineAnnotation<{ source: Source; options: ParameterOptions }>('ParameterSource');

function parameter<T>(source: Source, toOptions: (given: T) => ParameterOptions): (given?: T) => Decorator {
  return defineAnnotation<unknown, [given?: T]>(source, {
    on: ['parameter'],
    composes: (given) => [ParameterSource({ source, options: given === undefined ? {} : toOptions(given) })],
  });
}

const named = (given: string | ParameterOptions): ParameterOptions =>
  typeof given === 'string' ? { name: given } : given;

function whole(given: StandardSchemaV1 | PropertyType | BodyOptions): BodyOptions {
  if ('~standard' in given) return { schema: given };
  return isPlainObject(given) ? (given as BodyOptions) : { type: given as PropertyType };
}

/** A `{variable}` of the path, converted to the parameter's type. */
export const PathVariable = parameter('PathVariable', named);

/**
 * A value of the query or of a form, or an uploaded file. It is required unless it has a default.
 *
 * @example
 * search(@RequestParam() q: string, @RequestParam({ type: Integer }) page = 1) {}
 */
export const RequestParam = parameter('RequestParam', named);

/** A header. A parameter called `userAgent` reads `User-Agent`. */
export const RequestHeader = parameter('RequestHeader', named);

/** A cookie's value. */
export const CookieValue = parameter('CookieValue', named);

/** A part of a multipart request: a `MultipartFile`, a list of them, a value, or JSON for a class or a schema. */
export const RequestPart = parameter('RequestPart', named);

/**
 * The body, validated by a schema or bound to the fields that a class declares.
 *
 * @example
 * create(@RequestBody(z.object({ title: z.string() })) book: { title: string }) {}
 */
export const RequestBody = parameter('RequestBody', whole);

/** The query and the form's fields as one object, validated by a schema or bound to a class. */
export const ModelAttribute = parameter('ModelAttribute', whole);

/** Fastify's request. */
export const Req: () => Decorator = parameter('Req', () => ({}));

/** Fastify's reply. Unless the method sends it, what the method returns is sent. */
export const Res: () => Decorator = parameter('Res', () => ({}));
